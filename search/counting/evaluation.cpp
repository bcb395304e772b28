#include <graphmatch/search/counting/evaluation.hpp>

#include <cmath>
#include <utility>

namespace graphmatch::internal::counting {
namespace {

template <class Number>
struct Table {
  // Where it is not 0, in no order.
  std::span<const Vertex> support;
  // By vertex. Those of a row are all 1, and are written only when something looks them up.
  std::vector<Number> values;
  bool written = true;
  std::vector<Vertex> storage;
  Number total = 0;
  std::uint64_t stamp = 0;

  void clear() {
    if (written) {
      for (const Vertex x : support) values[x] = 0;
    }
    support = {};
  }

  void reset(int vertices) {
    clear();
    values.resize(vertices);
    storage.resize(vertices + std::size_t{1});
  }

  // The amount is not 0.
  void add(Vertex x, Number amount) {
    storage[support.size()] = x;
    support = {storage.data(), support.size() + (values[x] == 0 ? 1 : 0)};
    values[x] += amount;
  }
};

// One thread's anchors, and its tables for the steps that depend on them. The other steps' tables are shared.
template <class Number>
class alignas(64) Evaluator {
 public:
  Evaluator(const Formula& formula, std::vector<Table<Number>>& shared, const Cancellation& stop)
      : vertices_(formula.target().size()), target_(formula.target()), stop_(stop), own_(formula.size()) {
    for (int number = 0; number < formula.size(); ++number) {
      const Step& step = formula[number];
      entries_.push_back({&step, step.depth() == 0 ? &shared[number] : &own_[number], step.depth()});
    }
  }

  void bind(int slot, Vertex x) {
    anchors_[slot] = x;
    stamps_[slot + 1] = ++bindings_;
  }
  std::uint64_t take_nodes() { return bindings_ - std::exchange(bindings_told_, bindings_); }

  Table<Number>& table(int step) {
    const Entry& entry = entries_[step];
    if (entry.table->stamp != stamps_[entry.depth]) {
      compute(*entry.step, *entry.table);
      entry.table->stamp = stamps_[entry.depth];
    }
    return *entry.table;
  }

  Number times(Number value, const Steps& numbers) {
    for (const int number : numbers) value = value == 0 ? 0 : value * table(number).total;
    return value;
  }

  // This thread's share of a loop that depends on no anchor.
  Table<Number>& share_of(int step) { return own_[step]; }

  void take_turn(const Step& loop, const Table<Number>& source, Vertex x, Table<Number>& result) {
    bind(loop.slot, x);
    const Number value = times(at(source, x) * loop.multiplier, loop.inputs);
    if (value == 0) return;
    if (loop.inner == no_step) return result.add(x, value);
    const Table<Number>& inner = table(loop.inner);
    for (const Vertex y : inner.support) result.add(y, value * at(inner, y));
  }

 private:
  struct Entry {
    const Step* step;
    Table<Number>* table;
    int depth;
  };

  static Number at(const Table<Number>& table, Vertex member) { return table.written ? table.values[member] : 1; }

  const Number* values_of(Table<Number>& table) const {
    if (!table.written) {
      table.values.resize(vertices_);
      for (const Vertex x : table.support) table.values[x] = 1;
      table.written = true;
    }
    return table.values.data();
  }

  Vertex bound(const Step& step) const {
    Vertex bound = vertices_;
    for (const int slot : Members(step.below)) bound = std::min(bound, anchors_[slot]);
    return bound;
  }

  const Adjacency& rows(int relation) const { return *target_.relation(relation).rows; }

  void compute(const Step& step, Table<Number>& result) {
    switch (step.kind) {
      case Operation::domain:
        result.support = target_.domain(step.number);
        result.written = false;
        values_of(result);
        return;
      case Operation::row:
        result.clear();
        result.written = false;
        result.support = rows(step.number).neighbours_of(anchors_[step.slot]);
        if (step.below != 0)
          result.support = {result.support.begin(), std::ranges::lower_bound(result.support, bound(step))};
        return;
      case Operation::product:
        return compute_product(step, result);
      case Operation::total:
        return compute_total(step, result);
      case Operation::test:
        return compute_test(step, result);
      case Operation::spread:
        return compute_spread(step, result);
      case Operation::loop:
        return compute_loop(step, result);
    }
  }

  // Visits each vertex where the product may not be 0, with its value.
  template <class Visit>
  void walk_product(const Step& step, const Visit& visit) {
    const Vertex end = bound(step);
    if (step.inputs.size() == 0) {
      for (Vertex x = 0; x < end; ++x) visit(x, 1);
      return;
    }
    const Table<Number>& first = table(step.inputs[0]);
    if (first.support.empty()) return;
    Motif::ByVertex<const Number*> factors{};
    int count = 0;
    for (int place = 1; place < step.inputs.size(); ++place) factors[count++] = values_of(table(step.inputs[place]));
    if (first.written) factors[count++] = first.values.data();
    const auto walk = [&](const auto& value) {
      for (const Vertex x : first.support) visit(x, x < end ? value(x) : 0);
    };
    const Number* const one = factors[0];
    const Number* const other = factors[1];
    if (count == 1) return walk([one](Vertex x) { return one[x]; });
    if (count == 2) return walk([one, other](Vertex x) { return one[x] * other[x]; });
    walk([&](Vertex x) {
      Number value = 1;
      for (int place = 0; place < count; ++place) value *= factors[place][x];
      return value;
    });
  }

  void compute_product(const Step& step, Table<Number>& result) {
    result.reset(vertices_);
    Number* const values = result.values.data();
    Vertex* const support = result.storage.data();
    std::size_t size = 0;
    walk_product(step, [&](Vertex x, Number value) {
      values[x] = value;
      support[size] = x;
      size += value != 0 ? 1 : 0;
    });
    result.support = {support, size};
  }

  void compute_total(const Step& step, Table<Number>& result) {
    Number total = 0;
    const Step* const only = step.inputs.size() == 1 ? entries_[step.inputs[0]].step : nullptr;
    if (only != nullptr && only->kind == Operation::row && only->below == step.below) {
      total = table(step.inputs[0]).support.size();
    } else {
      walk_product(step, [&](Vertex, Number value) { total += value; });
    }
    result.total = total;
  }

  void compute_test(const Step& step, Table<Number>& result) {
    result.reset(vertices_);
    const Table<Number>& source = table(step.source);
    std::vector<std::uint64_t>& verdicts = verdicts_[step.number];
    verdicts.resize(vertices_);
    const std::uint64_t stamp = stamps_[1];
    std::size_t size = 0;
    for (const Vertex x : source.support) {
      std::uint64_t& verdict = verdicts[x];
      if (verdict / 2 != stamp)
        verdict = 2 * stamp + (x != anchors_[0] && target_.passes(step.number, anchors_[0], x) ? 1 : 0);
      result.values[x] = at(source, x) * (verdict % 2);
      result.storage[size] = x;
      size += verdict % 2;
    }
    result.support = {result.storage.data(), size};
  }

  static std::size_t volume(const Adjacency& relation, std::span<const Vertex> vertices) {
    std::size_t volume = 0;
    for (const Vertex x : vertices) volume += relation.neighbours_of(x).size();
    return volume;
  }

  // A walk waits for each row in turn, since it mispredicts where the last one ends. Asked for at once, they overlap.
  [[gnu::always_inline]] static void prefetch(const Adjacency& relation, std::span<const Vertex> vertices) {
    constexpr std::size_t entries_in_cache = 1 << 21;
    constexpr std::size_t most_rows = 1024;  // more would push the first ones out again
    if (relation.neighbours.size() <= entries_in_cache || vertices.size() > most_rows) return;
    for (const Vertex x : vertices) {
      const std::span<const Vertex> row = relation.neighbours_of(x);
      __builtin_prefetch(row.data());
      __builtin_prefetch(row.data() + row.size() / 2);
    }
  }

  // It walks the rows on whichever side has the shorter ones. Reading along them costs half of what adding does.
  void compute_spread(const Step& step, Table<Number>& result) {
    result.reset(vertices_);
    Table<Number>& source = table(step.source);
    if (source.support.empty()) return;
    if (step.within != no_step) {
      const std::span<const Vertex> within = table(step.within).support;
      if (step.within == step.source ||
          volume(rows(step.converse), within) <= 2 * volume(rows(step.number), source.support))
        return pull(step, source, within, result);
    }
    const Adjacency& relation = rows(step.number);
    prefetch(relation, source.support);
    const Vertex end = bound(step);
    Number* const values = result.values.data();
    Vertex* const support = result.storage.data();
    std::size_t size = 0;
    for (const Vertex x : source.support) {
      const Number amount = at(source, x);
      for (const Vertex y : relation.neighbours_of(x)) {
        if (y >= end) break;
        const Number before = values[y];
        values[y] = before + amount;
        support[size] = y;
        size += before == 0 ? 1 : 0;
      }
    }
    result.support = {support, size};
  }

  void pull(const Step& step, Table<Number>& source, std::span<const Vertex> within, Table<Number>& result) {
    const Adjacency& converse = rows(step.converse);
    prefetch(converse, within);
    const Number* const amounts = values_of(source);
    const Vertex end = bound(*entries_[step.source].step);
    std::size_t size = 0;
    for (const Vertex y : within) {
      Number sum = 0;
      for (const Vertex x : converse.neighbours_of(y)) {
        if (x >= end) break;
        sum += amounts[x];
      }
      result.values[y] = sum;
      result.storage[size] = y;
      size += sum != 0 ? 1 : 0;
    }
    result.support = {result.storage.data(), size};
  }

  void compute_loop(const Step& step, Table<Number>& result) {
    result.reset(vertices_);
    const Table<Number>& source = table(step.source);
    if (source.support.empty()) return;
    // Some of these are loops over the same slot, and so cannot wait until the body asks for them.
    for (const int need : step.needs) table(need);
    for (const Vertex x : source.support) {
      stop_.throw_if_requested();
      take_turn(step, source, x, result);
    }
  }

  int vertices_;
  const RankedTarget& target_;
  const Cancellation& stop_;
  std::vector<Table<Number>> own_;
  std::vector<Entry> entries_;
  Motif::ByVertex<Vertex> anchors_{};
  std::array<std::uint64_t, Motif::most_vertices + 1> stamps_{1};  // by depth
  // By set of tests and vertex: twice the stamp of the anchor that it was last tested after, plus 1 if it passed.
  std::map<int, std::vector<std::uint64_t>> verdicts_;
  std::uint64_t bindings_ = 0;
  std::uint64_t bindings_told_ = 0;
};

// The threads' evaluators, with all that `steps` need and that depends on no anchor.
template <class Number>
class Evaluation {
 public:
  Evaluation(const Formula& formula, std::span<const int> steps, const Workers& workers) : shared_(formula.size()) {
    for (int worker = 0; worker < workers.threads; ++worker) evaluators_.emplace_back(formula, shared_, workers.stop);
    for (const int step : formula.closure(steps)) {
      if (formula[step].depth() > 0) continue;
      workers.stop.throw_if_requested();
      if (formula[step].kind == Operation::loop && workers.threads > 1) run_loop(formula, step, workers);
      evaluators_[0].table(step);
    }
  }

  Evaluator<Number>& operator[](int worker) { return evaluators_[worker]; }
  const std::vector<Number>& values(int step) const { return shared_[step].values; }

 private:
  void run_loop(const Formula& formula, int step, const Workers& workers) {
    const int vertices = formula.target().size();
    const Table<Number>& source = shared_[formula[step].source];
    const Workers silent{workers.stop, workers.threads};
    silent.share_out(static_cast<int>(source.support.size()), [&](int worker, int item) {
      Table<Number>& share = evaluators_[worker].share_of(step);
      if (share.values.empty()) share.reset(vertices);
      evaluators_[worker].take_turn(formula[step], source, source.support[source.support.size() - 1 - item], share);
    });
    workers.stop.throw_if_requested();
    Table<Number>& sum = shared_[step];
    sum.reset(vertices);
    sum.stamp = 1;
    for (Evaluator<Number>& evaluator : evaluators_) {
      const Table<Number> share = std::exchange(evaluator.share_of(step), {});
      for (const Vertex x : share.support) sum.add(x, share.values[x]);
    }
  }

  std::vector<Table<Number>> shared_;
  std::deque<Evaluator<Number>> evaluators_;
};

template <class Number>
void sum_terms(const Formula& formula, const PivotPlan& plan, Shard shard, const Workers& workers,
               const Report& report) {
  struct alignas(64) Untold {
    Count mappings;
  };
  Evaluation<Number> evaluation(formula, plan.steps, workers);
  std::vector<Untold> untold(workers.threads);
  const int vertices = formula.target().size();
  const auto count_at = [&](int worker, Vertex x) {
    if (!shard.holds(x)) return;
    evaluation[worker].bind(0, x);
    // The sum may wrap round on its way, but it ends as a count, which fits.
    Number sum = 0;
    for (const auto& [coefficient, weights, numbers] : plan.terms)
      sum += static_cast<Number>(coefficient) * evaluation[worker].times(evaluation.values(weights)[x], numbers);
    if (sum != 0) untold[worker].mappings += count_of(sum);
  };
  workers.share_out_ranks(vertices, count_at, [&](int worker) {
    report(std::exchange(untold[worker].mappings, 0), evaluation[worker].take_nodes());
  });
  workers.stop.throw_if_requested();
}

template <class Number>
std::vector<Wide> widened_table(const Formula& formula, int table, const Workers& workers) {
  const Evaluation<Number> evaluation(formula, {&table, 1}, workers);
  return {evaluation.values(table).begin(), evaluation.values(table).end()};
}

}  // namespace

double bits_needed(const Motif& motif, const RankedTarget& target) {
  int degree = 1;
  int components = 0;
  for (Vertex a = 0; a < motif.size; ++a) {
    components += std::countr_zero(motif.component(a, first_vertices(motif.size))) == a ? 1 : 0;
    for (const Vertex b : Members(motif.neighbours(a)))
      degree = std::max(degree, target.relation(motif.relation[a][b]).greatest_degree);
  }
  return std::log2(motif.size) + (motif.size - components) * std::log2(degree) +
         (components > 1 ? components : 0) * std::log2(target.size() + 1);
}

double bytes_needed(const Formula& formula, const PivotPlan& plan) {
  const auto tables = std::ranges::count_if(formula.closure(plan.steps, 0),
                                            [&](int step) { return formula[step].kind != Operation::total; });
  // A loop's body is not in the closure, and has about as many tables again.
  return 2.0 * static_cast<double>(tables) * formula.target().size() * (sizeof(std::uint64_t) + sizeof(Vertex));
}

void evaluate_plan(const Formula& formula, const PivotPlan& plan, double bits, Shard shard, const Workers& workers,
                   const Report& report) {
  (bits < 64 ? sum_terms<std::uint64_t> : sum_terms<Wide>)(formula, plan, shard, workers, report);
}

std::vector<Wide> evaluate_table(const Formula& formula, int table, double bits, const Workers& workers) {
  return (bits < 64 ? widened_table<std::uint64_t> : widened_table<Wide>)(formula, table, workers);
}

}  // namespace graphmatch::internal::counting

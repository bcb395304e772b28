#include <graphmatch/model/sub/model.hpp>
#include <graphmatch/propagators/sub/store/state.hpp>
#include <graphmatch/search/counting/backtracking.hpp>
#include <graphmatch/search/counting/decomposition.hpp>
#include <graphmatch/search/counting/schedule.hpp>
#include <graphmatch/search/engines/engines.hpp>
#include <graphmatch/search/packing/shape_search.hpp>

#include <cmath>

namespace graphmatch::internal::counting {
namespace {

// Up to this size a formula is planned in a moment, and is seldom slower than a search.
constexpr int small_pattern = 5;

bool sets_a_filter(const SubFilters& filters) {
  return filters.refinement || filters.regions || filters.all_different || filters.degree_sequences ||
         filters.path_counts || filters.neighbourhoods || filters.region_density;
}

// Tells a run the most solutions that any one try has counted, so that tries can be given up at any time.
class HighestCount {
 public:
  HighestCount(Run& run, Count divisor) : run_(run), divisor_(std::move(divisor)) {}

  Report start_again() {
    mappings_ = 0;
    return [this](const Count& mappings, std::uint64_t nodes) {
      run_.add_nodes(nodes);
      if (mappings != 0) add(mappings);
    };
  }

 private:
  void add(const Count& mappings) {
    const std::lock_guard lock(mutex_);
    Count news = (mappings_ += mappings) / divisor_;
    if (!(told_ < news)) return;
    news -= told_;
    told_ += news;
    run_.add_solutions(news);
  }

  Run& run_;
  Count divisor_;
  std::mutex mutex_;
  Count mappings_;
  Count told_;
};

// Work is in steps of about a nanosecond. Filtering the candidate space takes a few for each entry of a row.
std::uint64_t first_turn(const Query& query) { return 100'000 + query.entries(); }

// A try that takes no more work than this for a mapping is getting on, and is not started again.
constexpr std::uint64_t steady_pace = 10'000;

// In every other turn no image of the first vertex gets more than a part, since the next may have mappings at hand.
std::uint64_t work_per_root(std::uint64_t turn, int round) {
  constexpr int roots_per_turn = 8;
  return round % 2 == 0 ? turn / roots_per_turn : Backtracking::any_work;
}

// Tries of a search in growing turns, until one ends or a formula promises to be quicker.
class Counter {
 public:
  Counter(const Query& query, Run& run, const SubOptions& options, TargetOrder& order, const Count& divisor)
      : query_(query),
        run_(run),
        order_(order),
        shard_{options.shard - 1, options.shards},
        highest_(run, divisor),
        workers_{run.cancellation(), options.threads, options.on_share_done},
        may_decompose_(Decomposition::applies(query)),
        is_simple_(may_decompose_ && (query.size <= small_pattern || Decomposition::is_clique(query))) {
    if (const auto limit = run.goal().enumeration.limit) wanted_ = divisor * *limit;
  }

  // True if the count is complete.
  bool count(const sub::Network& network) {
    if (shard_.count > 1) {
      // The engines split a count differently, so the choice cannot depend on how a shard's search goes.
      if (is_simple_ && Decomposition::is_gradual(query_) && plan()) return decompose();
      may_decompose_ = is_simple_ = false;
    }
    Backtracking search(query_, {.wanted = wanted_, .shard = shard_, .seed = run_.seed()});
    packing::ShapeSearch shape(network, run_);
    // A formula beats the search unless that is over at once, as it is round a pinned vertex.
    constexpr std::uint64_t glance = 150'000;
    const bool prefers_formula = is_simple_ && !wanted_;
    std::uint64_t turn = prefers_formula ? glance : first_turn(query_);
    for (int round = 0; !run_.stopped(); ++round, turn *= 2) {
      if (search.attempt(allowance(turn, round), workers_, highest_.start_again())) return true;
      run_.cancellation().throw_if_requested();
      if (prefers_formula ? plan() : formula_is_due(static_cast<double>(search.work()))) return decompose();
      if (round == 0) search.refine(run_.cancellation());
      shape.keep_pace(static_cast<double>(search.work()));
    }
    return false;
  }

 private:
  Backtracking::Allowance allowance(std::uint64_t turn, int round) const {
    // A try goes on if at its pace it will reach the limit within this many turns.
    constexpr std::uint64_t patience = 8;
    // A limit that is still far off after so long a turn may never be reached, and more restarts would only repeat
    // work.
    constexpr std::uint64_t long_turn = 100'000'000;
    const bool aims_at_limit = wanted_ && turn < long_turn;
    const bool is_bounded = may_decompose_ || round == 0;
    return {.work = turn,
            .work_per_mapping = aims_at_limit ? patience * turn / wanted_->clamped() : steady_pace,
            .most_work = is_bounded ? (wanted_ ? patience : 1) * turn : Backtracking::any_work,
            .work_per_root = wanted_ ? work_per_root(turn, round) : Backtracking::any_work};
  }

  // The search gets a part of the time that planning would take, and then of the time that the formula would.
  bool formula_is_due(double spent) {
    constexpr double part = 0.2;
    // Each further vertex multiplies the quotients, and so the planning.
    const double planning = is_simple_ ? 0 : 30'000 * std::pow(6, query_.size - 3);
    return spent >= part * planning && plan() && spent >= part * formula_->price();
  }

  bool plan() {
    if (may_decompose_ && !formula_) may_decompose_ = formula_.emplace(query_, order_, run_.cancellation()).fits();
    return may_decompose_;
  }

  bool decompose() {
    formula_->run(shard_, workers_, highest_.start_again());
    return true;
  }

  const Query& query_;
  Run& run_;
  TargetOrder& order_;
  Shard shard_;
  HighestCount highest_;
  Workers workers_;
  bool may_decompose_;
  bool is_simple_;
  std::optional<Count> wanted_;
  std::optional<Decomposition> formula_;
};

// Symmetric mappings are counted and divided out. A shard's part must then be divisible, or orders serve instead.
bool count(const sub::State& root, const sub::Question& question, Run& run, const SubOptions& options,
           TargetOrder& order) {
  if (const Count& divisor = question.mappings_per_solution; divisor != 1) {
    const Query query(root, {});
    const Count class_size = options.shards == 1 ? divisor : query.colouring().group_order();
    if (class_size / divisor * divisor == class_size)
      return Counter(query, run, options, order, divisor).count(root.network());
  }
  const Query query(root, question.orders);
  return Counter(query, run, options, order, 1).count(root.network());
}

// True if every mapping was offered. A search for a few starts again as a count does, and remembers those that it has.
bool visit(const Query& query, const sub::Network& network, Run& run) {
  constexpr std::uint64_t most_remembered = 100'000;
  // After this a decision goes to the portfolio's stronger filters.
  constexpr std::uint64_t longest_turn = 200'000'000;
  const Enumeration& enumeration = run.goal().enumeration;
  const std::optional<std::uint64_t> wanted = enumeration.wants_many() ? enumeration.limit : 1;
  const bool restarts = wanted && *wanted <= most_remembered;
  std::mutex mutex;
  std::set<Mapping> offered;
  const auto offer = [&](Mapping mapping) {
    if (restarts && !run.goal().is_new) {
      const std::lock_guard lock(mutex);
      if (!offered.insert(mapping).second) return;
    }
    run.offer(std::move(mapping));
  };
  Backtracking search(query, {.wanted = wanted, .visit = offer, .seed = run.seed()});
  const Workers workers{run.cancellation(), run.options().threads};
  const Report report = [&](const Count&, std::uint64_t nodes) { run.add_nodes(nodes); };
  if (!restarts) {
    search.refine(run.cancellation());
    return search.attempt({}, workers, report);
  }
  packing::ShapeSearch shape(network, run);
  std::uint64_t turn = first_turn(query);
  for (int round = 0; round < 2 || turn <= longest_turn || enumeration.wants_many(); ++round, turn *= 2) {
    const Backtracking::Allowance allowance{
        .work = turn, .work_per_mapping = steady_pace, .work_per_root = work_per_root(turn, round)};
    if (search.attempt(allowance, workers, report)) return true;
    run.cancellation().throw_if_requested();
    if (round == 0) search.refine(run.cancellation());
    shape.keep_pace(static_cast<double>(search.work()));
  }
  return false;
}

}  // namespace

bool suits(const GraphPair& graphs, const SubOptions& options) {
  // In a target that is smaller or denser than this, a domain is a few words, and the bitset engines are faster.
  constexpr int least_vertices = 257;
  constexpr double greatest_density = 1.0 / 64;
  // A formula saves so much that it is faster up to here.
  constexpr double greatest_density_for_formulas = 1.0 / 8;
  const Graph& pattern = graphs.first();
  const double vertices = graphs.second().vertex_count();
  if (vertices < least_vertices || pattern.vertex_count() == 0 || pattern.vertex_count() > most_pattern_vertices ||
      options.search != "auto" || !options.variable_order.empty() || !options.value_order.empty() ||
      options.morphism != Morphism::injective || (options.extension && options.shards > 1) || options.objective ||
      sets_a_filter(options.filters)) {
    return false;
  }
  const double density = 2.0 * graphs.second().edge_count() / (vertices * vertices);
  if (only_counts(options)) {
    return density <= (pattern.vertex_count() <= small_pattern ? greatest_density_for_formulas : greatest_density);
  }
  return density <= greatest_density && pattern.has_vertex_labels() && graphs.rule() != LabelRule::ignore;
}

void search_network(const sub::SubModel& problem, Run& run, const SubOptions& options, TargetOrder& order) {
  if (run.rules() != nullptr && !Query::can_hold(*run.rules())) return;
  const sub::Question& question = problem.question();
  sub::SubModel model(problem, {.layout = sub::Layout::lists});
  if (question.mappings_per_solution != 1) model.drop_orders();
  const SpacePointer space = constrained_space(model, run);
  if (!propagate_root(*space, run)) return run.exhausted();
  const auto& root = static_cast<const sub::State&>(space->state());
  const bool counts = only_counts(options) && !run.goal().is_new;
  if (counts ? count(root, question, run, options, order) : visit(Query(root, question.orders), root.network(), run))
    run.exhausted();
}

}  // namespace graphmatch::internal::counting

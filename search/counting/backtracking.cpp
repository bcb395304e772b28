#include <graphmatch/propagators/counting/independent_vertices.hpp>
#include <graphmatch/search/counting/backtracking.hpp>
#include <graphmatch/support/numbers/random.hpp>

#include <numeric>
#include <utility>

namespace graphmatch::internal::counting {
namespace {

// A failing set holds the assigned vertices whose images suffice to leave a subtree without mappings. If the latest
// vertex is not in it, its other images fail too. So this one cuts nothing off, and the empty one everything.
constexpr PatternSet succeeded = ~PatternSet{0};
constexpr PatternSet given_up = 0;

// What is left when vertices with one neighbour are taken away again and again.
PatternSet two_core(const Query& query) {
  PatternSet core = first_vertices(query.size);
  for (PatternSet before = 0; before != core;) {
    before = core;
    for (const Vertex a : Members(before)) core ^= std::popcount(query.neighbours[a] & core) < 2 ? bit(a) : 0;
  }
  return core;
}

}  // namespace

struct Backtracking::Try {
  const Allowance& allowance;
  const Report& report;
  const Cancellation& stop;
  std::atomic<std::uint64_t> work = 0;
  std::atomic<double> mappings = 0;
  std::atomic<bool> complete = true;
  Cancellation spent{&stop};
};

class alignas(64) Backtracking::Worker {
 public:
  Worker(const Backtracking& search, Try& attempt)
      : failures(search.query_.size),
        search_(search),
        query_(search.query_),
        try_(attempt),
        lists_(search.query_, search.space_),
        independent_(search.query_.target_size),
        enough_(search.task_.wanted ? static_cast<double>(search.task_.wanted->clamped()) : 0),
        images_(search.query_.size) {
    // Floating point only says when to look; it must be exact up to there.
    if (enough_ == 0 || enough_ > 0x1p50) enough_ = std::numeric_limits<double>::infinity();
  }

  std::vector<Vertex> roots(Vertex a) {
    const CandidateLists::Mark mark = lists_.mark();
    lists_.activate(a);
    std::vector<Vertex> images = ordered_images(a);
    lists_.undo(mark);
    return images;
  }

  void search_from(Vertex a, Vertex x) {
    root_work_ = lists_.work;
    root_mappings_ = 0;
    try_image(a, x, orbit(a), 1, false);
  }

  void tell() {
    try_.report(std::exchange(untold_, 0), std::exchange(nodes_, 0));
    const auto work = static_cast<double>(try_.work += lists_.work - std::exchange(told_work_, lists_.work));
    const double mappings = try_.mappings += std::exchange(untold_size_, 0);
    if (work > std::min(earned(try_.allowance.work, mappings), static_cast<double>(try_.allowance.most_work)))
      try_.spent.request();
  }

  std::vector<double> failures;

 private:
  double earned(std::uint64_t base, double mappings) const {
    return static_cast<double>(base) + static_cast<double>(try_.allowance.work_per_mapping) * mappings;
  }

  bool must_give_up() {
    // Often enough to stop within a moment, and seldom enough for the shared counters to cost nothing.
    constexpr std::uint64_t work_between_reports = 20'000;
    if (lists_.work - told_work_ < work_between_reports && untold_size_ < enough_ / 16) return false;
    tell();
    if (!try_.spent.requested() &&
        static_cast<double>(lists_.work - root_work_) <= earned(try_.allowance.work_per_root, root_mappings_))
      return false;
    try_.complete = false;
    return true;
  }

  PatternSet orbit(Vertex a) {
    if (!has(search_.symmetric_, a)) return bit(a);
    const PatternSet fixed = search_.symmetric_ & ~lists_.open();
    const auto [entry, is_new] = orbits_.try_emplace({a, fixed});
    if (is_new) entry->second = search_.colouring_.orbit(a, fixed);
    return entry->second;
  }

  // With a limit, images of high degree go first: they have the most mappings below them. In an induced
  // search they go last, since they rule out the most.
  const std::vector<Vertex>& ordered_images(Vertex a) {
    std::vector<Vertex>& images = images_[a];
    images.assign(lists_.list(a).begin(), lists_.list(a).end());
    if (!search_.task_.wanted || query_.links[a].empty() || images.size() < 2) return images;
    const int relation = query_.links[a][0].relation;
    // Few images are ever tried, so only the first are sorted.
    constexpr std::size_t most_sorted = 64;
    keys_.clear();
    for (const Vertex x : images) {
      const std::size_t merit = query_.adjacent < 0
                                    ? search_.space_.row(relation, x).size()
                                    : query_.target_size - query_.rows[query_.adjacent].neighbours_of(x).size();
      keys_.push_back(merit << 32 | x);
    }
    const auto sorted_end = keys_.begin() + static_cast<std::ptrdiff_t>(std::min(most_sorted, keys_.size()));
    if (sorted_end != keys_.end()) std::nth_element(keys_.begin(), sorted_end, keys_.end(), std::greater());
    std::sort(keys_.begin(), sorted_end, std::greater());
    for (std::size_t i = 0; i < keys_.size(); ++i) images[i] = static_cast<Vertex>(keys_[i] & 0xffffffff);
    lists_.work += 15 * images.size();
    return images;
  }

  // Of the mappings that the orbit's symmetries exchange, those in which x is the orbit's least image stand for all.
  // `ordered` says that some vertex above has done so, and then candidates with different numbers are not equivalent.
  PatternSet try_image(Vertex a, Vertex x, PatternSet orbit, const Count& weight, bool ordered) {
    ordered = ordered || orbit != bit(a);
    std::uint64_t copies = std::popcount(orbit);
    if (const auto& equivalences = search_.space_.equivalences(); !ordered && !equivalences.empty()) {
      const auto [previous, remaining] = equivalences[x];
      if (previous != unmatched && lists_.owner(previous) == unmatched) return bit(a);
      copies = remaining;
    }
    if (must_give_up()) return given_up;
    ++nodes_;
    const CandidateLists::Mark mark = lists_.mark();
    PatternSet failing = 0;
    if (lists_.assign(a, x, orbit ^ bit(a))) {
      failing = copies == 1 ? descend(weight, ordered) : descend(weight * copies, ordered);
    } else {
      failing = lists_.failing_set();
      for (const Vertex b : Members(lists_.culprits() | bit(a))) ++failures[b];
    }
    lists_.undo(mark);
    return failing;
  }

  // The open vertex with the fewest images for the constraints that it brings into play, if any is bound to another.
  std::optional<Vertex> select(PatternSet among, bool active) const {
    std::optional<Vertex> best;
    double best_score = 0;
    for (const Vertex a : Members(among)) {
      if (active && (search_.partners_[a] & lists_.open()) == 0) continue;
      const int degree = std::popcount(query_.neighbours[a] & lists_.open());
      const double score = (active ? lists_.size(a) : search_.space_.size(a)) / (search_.urgency_[a] * (degree + 0.5));
      if (best && score >= best_score) continue;
      best = a;
      best_score = score;
    }
    return best;
  }

  bool multiply_out(const Count& weight) {
    independent_.survey(lists_);
    const bool is_enough = independent_.lower_bound() * static_cast<double>(weight.clamped()) >= enough_;
    const std::optional<Count> ways = is_enough ? search_.task_.wanted : independent_.ways(lists_.work);
    if (!ways) return false;
    const Count mappings = is_enough ? *ways : *ways * weight;
    untold_ += mappings;
    untold_size_ += static_cast<double>(mappings.clamped());
    root_mappings_ += static_cast<double>(mappings.clamped());
    return true;
  }

  bool visit() {
    if (lists_.open() != 0) return false;
    search_.task_.visit(lists_.mapping());
    lists_.work += std::uint64_t{50} * query_.size;
    ++untold_size_;
    ++root_mappings_;
    return true;
  }

  PatternSet descend(const Count& weight, bool ordered) {
    lists_.work += 20 + 3 * std::popcount(lists_.active());
    std::optional<Vertex> chosen = select(lists_.active(), true);
    if (const auto dormant = chosen ? std::nullopt : select(lists_.open() ^ lists_.active(), false)) {
      lists_.activate(*dormant);
      return descend(weight, ordered);
    }
    if (!chosen) {
      if (search_.task_.visit ? visit() : multiply_out(weight)) return succeeded;
      chosen = std::countr_zero(lists_.open());
      for (const Vertex b : Members(lists_.open())) chosen = lists_.size(b) < lists_.size(*chosen) ? b : *chosen;
    }
    const Vertex a = *chosen;
    const PatternSet own_orbit = orbit(a);
    PatternSet failing = lists_.reasons(a);
    bool found = false;
    for (const Vertex x : ordered_images(a)) {
      if (const Vertex owner = lists_.owner(x); owner != unmatched) {
        failing |= bit(owner);
        continue;
      }
      const PatternSet below = try_image(a, x, own_orbit, weight, ordered);
      if (!has(below, a)) return below;
      found = found || below == succeeded;
      failing |= below;
    }
    return found ? succeeded : failing & ~bit(a);
  }

  const Backtracking& search_;
  const Query& query_;
  Try& try_;
  CandidateLists lists_;
  IndependentVertices independent_;
  double enough_;
  std::vector<std::vector<Vertex>> images_;  // by vertex, those that its node is going through
  std::vector<std::uint64_t> keys_;
  std::map<std::pair<Vertex, PatternSet>, PatternSet> orbits_;
  Count untold_;
  double untold_size_ = 0;
  std::uint64_t nodes_ = 0;
  std::uint64_t told_work_ = 0;
  std::uint64_t root_work_ = 0;
  double root_mappings_ = 0;
};

Backtracking::Backtracking(const Query& query, Task task)
    : query_(query),
      task_(std::move(task)),
      space_(query),
      colouring_(query.colouring()),
      partners_(query.neighbours),
      blame_(query.size, 0),
      core_(two_core(query)) {
  for (Vertex a = 0; a < query.size; ++a) {
    if (!visits_all()) symmetric_ |= colouring_.orbit(a) ^ bit(a);
    if (query.adjacent >= 0) partners_[a] = first_vertices(query.size) ^ bit(a);
  }
  for (const Query::Condition& condition : query.conditions) {
    for (const Vertex a : Members(condition.scope)) partners_[a] |= condition.scope ^ bit(a);
  }
  reweigh({});
  if (task_.shard.count > 1) shard_vertex_ = first_vertex();
}

void Backtracking::refine(const Cancellation& stop) {
  space_.refine(stop);
  if (query_.conditions.empty() && task_.shard.count == 1 && !visits_all()) space_.find_equivalent_candidates();
}

void Backtracking::reweigh(const std::vector<double>& failures) {
  // Trees that hang on the core seldom fail, so they wait unless they have this many times fewer images.
  constexpr double core_urgency = 8;
  // A vertex with the mean share of the recent failures gains this much urgency.
  constexpr double blame_urgency = 2;
  const double all_failures = std::accumulate(failures.begin(), failures.end(), 1.0);
  Random random(task_.seed + work_);
  urgency_.clear();
  for (Vertex a = 0; a < query_.size; ++a) {
    if (!failures.empty()) blame_[a] = (blame_[a] + query_.size * failures[a] / all_failures) / 2;
    const double noise = failures.empty() ? 1 : 1 + random.real();
    urgency_.push_back((has(core_, a) ? core_urgency : 1) * (1 + blame_urgency * blame_[a]) * noise);
  }
}

Vertex Backtracking::first_vertex() const {
  const auto score = [&](Vertex a) {
    return space_.size(a) / (urgency_[a] * (std::popcount(query_.neighbours[a]) + 0.5));
  };
  Vertex best = 0;
  for (Vertex a = 1; a < query_.size; ++a) best = score(a) < score(best) ? a : best;
  return best;
}

bool Backtracking::attempt(const Allowance& allowance, const Workers& workers, const Report& report) {
  Try current{allowance, report, workers.stop};
  std::vector<std::optional<Worker>> team(workers.threads);
  const Vertex a = shard_vertex_ ? *shard_vertex_ : first_vertex();
  std::vector<Vertex> roots = team[0].emplace(*this, current).roots(a);
  std::erase_if(roots, [&](Vertex x) { return !task_.shard.holds(x); });
  std::atomic<std::size_t> started = 0;
  const Workers until_spent{current.spent, workers.threads, workers.progress};
  until_spent.share_out(static_cast<int>(roots.size()), [&](int worker, int item) {
    if (current.spent.requested()) return;
    if (!team[worker]) team[worker].emplace(*this, current);
    ++started;
    team[worker]->search_from(a, roots[item]);
  });
  std::vector<double> failures(query_.size);
  for (std::optional<Worker>& worker : team) {
    if (!worker) continue;
    worker->tell();
    std::ranges::transform(failures, worker->failures, failures.begin(), std::plus());
  }
  work_ += current.work;
  reweigh(failures);
  return current.complete && started == roots.size();
}

}  // namespace graphmatch::internal::counting

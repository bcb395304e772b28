#include <graphmatch/heuristics/cheapest/neighbourhood.hpp>
#include <graphmatch/search/cheapest/strategies.hpp>
#include <graphmatch/search/sub/lane.hpp>

#include <algorithm>
#include <cmath>

namespace graphmatch::internal::cheapest {
namespace {

// Recomputing a node repeats its ascent, so only a long branch, whose clones would fill the memory, skips any.
unsigned copy_distance_for(const Problem& problem) {
  constexpr unsigned most_clones = 512;
  return 1 + static_cast<unsigned>(problem.costs().pattern_size()) / most_clones;
}

// The propagated space of the whole problem, from which each search starts.
class Root {
 public:
  Root(CostModel& model, Run& run) : problem_(model.problem()), run_(run), space_(complete_space(model, run)) {
    if (!propagate_root(*space_, run)) run.exhausted();
  }

  const Problem& problem() const { return problem_; }
  double bound() const { return -space_->state().score_bound(); }

  std::uint64_t work() const {
    constexpr std::uint64_t steps_per_node = 1000;
    return problem_.work() + steps_per_node * run_.nodes();
  }

  /// Takes much longer over the multipliers, from which all later searches start. With chords, the first branching
  /// makes a new forest, so there would be no gain.
  void polish() {
    auto& state = static_cast<CostState&>(space_->state());
    if (!state.relaxation->forest.exact()) return;
    state.effort = Effort::thorough;
    state.changed(*space_);
    if (!propagate_root(*space_, run_)) run_.exhausted();
  }

  /// A search for the mappings that hold these pairs and cost less than the ceiling.
  std::unique_ptr<DepthFirst> search(double ceiling, const Mapping& kept = {}) const {
    SpacePointer space(static_cast<MatchSpace*>(space_->clone()));
    auto& state = static_cast<CostState&>(space->state());
    state.lower_ceiling(*space, ceiling);
    const auto keep = [&](Pair pair) { return state.choose(*space, pair.first, pair.second); };
    if (!std::ranges::all_of(kept, keep)) space->fail();
    const DepthFirstSettings settings{
        .copy_distance = copy_distance_for(problem_), .parallel = kept.empty(), .meter = [this] { return work(); }};
    return std::make_unique<DepthFirst>(std::move(space), run_, settings);
  }

 private:
  const Problem& problem_;
  Run& run_;
  SpacePointer space_;
};

// Searches in rounds, each for the mappings below a higher ceiling. Filtering is then strong before any good mapping
// is known, and each round raises the proved bound.
class Deepening {
 public:
  Deepening(const Root& root, Run& run)
      : root_(root), run_(run), proved_(root.bound()), rise_(first_rise * root.problem().costs().spread()) {}

  void spend(std::uint64_t budget) {
    for (const std::uint64_t end = root_.work() + budget; root_.work() < end && !run_.stopped();) {
      const std::uint64_t start = root_.work();
      if (!round_) start_round();
      const bool exhausted = round_->explore(end - start);
      spent_ += root_.work() - start;
      if (exhausted) end_round();
    }
  }

  /// Starts the round again if the root's bound has since closed much of the way to its ceiling.
  void heed_root() {
    constexpr double much = 0.3;
    const double ceiling = std::min(ceiling_, root_.problem().ceiling());
    if (root_.bound() - root_bound_ > much * (ceiling - root_bound_)) {
      round_ = nullptr;
      spent_ = 0;
    }
    proved_ = std::max(proved_, root_.bound());
  }

 private:
  // In units of Costs::spread(). Early rounds are cheap and the rise doubles, so it can hardly be too small.
  static constexpr double first_rise = 0.03;

  void start_round() {
    // A round that ends just short of the best mapping would have to be done all over again.
    constexpr double last_stretch = 1.5;
    const bool last = proved_ + last_stretch * rise_ >= root_.problem().ceiling();
    ceiling_ = last ? infinity : proved_ + rise_;
    root_bound_ = root_.bound();
    round_ = root_.search(ceiling_);
  }

  void end_round() {
    // Less growth from round to round would repeat more work, and more would overshoot the optimum further.
    constexpr double wanted_growth = 4;
    round_ = nullptr;
    if (ceiling_ >= root_.problem().ceiling()) return run_.exhausted();
    proved_ = std::max(proved_, root_.problem().costs().round_up(ceiling_));
    run_.prove_bound(-proved_);
    const double growth = spent_before_ > 0 ? static_cast<double>(spent_) / static_cast<double>(spent_before_) : 1;
    rise_ *= growth > 1 ? std::clamp(std::log(wanted_growth) / std::log(growth), 0.5, 2.0) : 2;
    spent_before_ = std::exchange(spent_, 0);
  }

  const Root& root_;
  Run& run_;
  double proved_;
  double rise_;
  double ceiling_ = infinity;
  double root_bound_ = 0;  // when the round began
  std::unique_ptr<DepthFirst> round_;
  std::uint64_t spent_ = 0;
  std::uint64_t spent_before_ = 0;
};

// Large neighbourhood search: it frees a patch of the best mapping and searches that briefly, under all constraints.
class Improvement {
 public:
  Improvement(const Root& root, Run& run) : root_(root), run_(run), random_(run.seed()) {}

  /// Follows the relaxation to a first mapping, unless it gets lost.
  void dive() {
    constexpr std::uint64_t most_steps = 20'000'000;
    const std::uint64_t end = root_.work() + most_steps;
    const std::unique_ptr<DepthFirst> search = root_.search(infinity);
    while (root_.work() < end && !run_.best() && !run_.stopped()) {
      if (search->explore(steps_per_patch)) run_.exhausted();
    }
  }

  /// Returns whether it found a better mapping.
  bool spend(std::uint64_t budget) {
    const double before = run_.score_to_beat();
    for (const std::uint64_t end = root_.work() + budget; root_.work() < end && !run_.stopped();) {
      const std::optional<Mapping> best = run_.best();
      if (!best) break;
      search_near(*best);
    }
    return run_.score_to_beat() > before;
  }

 private:
  // Enough for a few dozen nodes. Many small patches find more than a few large ones.
  static constexpr std::uint64_t steps_per_patch = 500'000;

  void search_near(const Mapping& best) {
    const Mapping kept = pairs_to_keep(root_.problem().costs(), best, freed_, random_);
    root_.problem().charge(50 * best.size() + 1);
    const bool exhausted = root_.search(infinity, kept)->explore(steps_per_patch);
    freed_ = std::max(2, std::min(freed_ + (exhausted ? 1 : -1), static_cast<int>(best.size()) - 1));
  }

  const Root& root_;
  Run& run_;
  Random random_;
  int freed_ = 10;  // it settles where half the patches are searched to the end
};

// Visits every occurrence with no regard to costs. Its nodes are a thousand times as cheap as the relaxation's, so it
// wins where occurrences are few.
class Listing {
 public:
  Listing(const sub::SubModel& model, const Problem& problem, Run& run)
      : problem_(problem),
        run_(run),
        lane_(model, run, sub::Filtering(), {.progress = &progress_, .work_in_place = instalment}) {}

  void spend(std::uint64_t budget) {
    const std::uint64_t start = work();
    while (work() - start < budget && !run_.stopped()) {
      if (lane_.advance(instalment)) run_.exhausted();
    }
    spent_ += static_cast<double>(work() - start);
  }

  /// A rough estimate.
  double work_left() const { return progress_ > 0 ? spent_ * (1 - progress_) / progress_ : infinity; }

 private:
  // The lane does not count the pricing of what it finds, so it must come back often.
  static constexpr std::uint64_t instalment = 50'000;

  std::uint64_t work() const { return lane_.work_done() + problem_.work(); }

  const Problem& problem_;
  Run& run_;
  std::atomic<double> progress_ = 0;
  double spent_ = 0;
  sub::Lane lane_;
};

void offer_any(const FindAny& find_any, Run& run) {
  Result any = find_any();
  run.add_nodes(any.stats.nodes);
  if (any.mapping) run.offer(std::move(*any.mapping));
  if (any.status == Status::unsatisfiable) run.exhausted();
}

}  // namespace

void search_automatically(CostModel& model, Run& run, const FindAny& find_any) {
  // Most cases are proved within the first turn, of some 20 ms.
  constexpr std::uint64_t turn = 10'000'000;
  // What local search gets once it has long failed, and the listing while its end is not in sight.
  constexpr std::uint64_t short_turn = turn / 16;
  // By then the search has taken about as long as polishing does.
  constexpr int turn_to_polish = 2;
  Root root(model, run);
  if (run.stopped()) return;
  Deepening deepening(root, run);
  deepening.spend(turn);
  Improvement improvement(root, run);
  if (!run.best() && !run.stopped()) improvement.dive();
  std::optional<Listing> listing;
  const auto* occurrences = dynamic_cast<const sub::SubModel*>(&model.mappings());
  if (occurrences != nullptr && !run.stopped()) listing.emplace(*occurrences, model.problem(), run).spend(turn / 4);
  if (!run.best() && !run.stopped()) offer_any(find_any, run);

  std::uint64_t local_turn = turn;
  for (int turns = 1; !run.stopped(); ++turns) {
    local_turn = improvement.spend(local_turn) ? turn : std::max(short_turn, local_turn / 2);
    if (turns == turn_to_polish && !run.stopped()) {
      root.polish();
      if (run.stopped()) break;
      deepening.heed_root();
    }
    deepening.spend(turn);
    constexpr double patience = 20;  // the listing is favoured if it would end within so many times the search so far
    if (listing) listing->spend(listing->work_left() < patience * turns * turn ? 2 * turn : short_turn);
  }
}

void depth_first_strategy(Model& model, Run& run) {
  const unsigned distance = copy_distance_for(static_cast<CostModel&>(model).problem());
  search_depth_first(complete_space(model, run), run, {.copy_distance = distance});
}

}  // namespace graphmatch::internal::cheapest

#include <graphmatch/heuristics/cheapest/neighbourhood.hpp>
#include <graphmatch/search/cheapest/strategies.hpp>
#include <graphmatch/search/engines/engines.hpp>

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
  // Enough for a few dozen nodes. Many small patches find more than a few large ones, until they stop finding any; so
  // each run of failures adds as much again.
  static constexpr std::uint64_t run_of_failures = 8;
  static constexpr std::uint64_t steps_per_patch = 500'000;

  void search_near(const Mapping& best) {
    const Mapping kept = pairs_to_keep(root_.problem().costs(), best, freed_, random_);
    root_.problem().charge(50 * best.size() + 1);
    const double before = run_.score_to_beat();
    const bool exhausted = root_.search(infinity, kept)->explore(steps_per_patch * (1 + failures_ / run_of_failures));
    failures_ = run_.score_to_beat() > before ? 0 : failures_ + 1;
    freed_ = std::max(2, std::min(freed_ + (exhausted ? 1 : -1), static_cast<int>(best.size()) - 1));
  }

  const Root& root_;
  Run& run_;
  Random random_;
  std::uint64_t failures_ = 0;
  int freed_ = 10;  // it settles where half the patches are searched to the end
};

class BrancherListing final : public Listing {
 public:
  BrancherListing(const CostModel& model, Run& run)
      : run_(run),
        search_(complete_space(model.mappings(), run), run,
                {.copy_distance = copy_distance_for(model.problem()), .parallel = false}) {}

  std::uint64_t advance() override {
    constexpr std::uint64_t nodes = 32;
    constexpr std::uint64_t steps_per_element = 10;  // a node refines the whole graph
    if (search_.explore(nodes)) run_.exhausted();
    return nodes * steps_per_element * (1 + run_.graphs().first().vertex_count() + run_.graphs().first().edge_count());
  }

 private:
  Run& run_;
  DepthFirst search_;
};

// Shares the time among the searches. Each step does nothing once the run is stopped.
class Portfolio {
 public:
  Portfolio(CostModel& model, Run& run, const PlainSearches& plain) : model_(model), run_(run), plain_(plain) {}

  void search() {
    // Most graphs have few automorphisms, and listing those is quicker than a first relaxation.
    if (plain_.start_listing == nullptr) list(turn / 4);
    if (run_.stopped()) return;
    Root root(model_, run_);
    if (run_.stopped()) return;
    Deepening deepening(root, run_);
    deepening.spend(turn);
    Improvement improvement(root, run_);
    if (lacks_mapping()) improvement.dive();
    list(turn / 4);
    if (lacks_mapping()) offer_any();

    std::uint64_t local_turn = turn;
    for (int turns = 1; !run_.stopped(); ++turns) {
      local_turn = improvement.spend(local_turn) ? turn : std::max(shortest_local_turn, local_turn / 2);
      if (turns == turn_to_polish && !run_.stopped()) {
        root.polish();
        if (!run_.stopped()) deepening.heed_root();
      }
      deepening.spend(turn);
      if (!run_.stopped()) list(listing_turn(turns));
    }
  }

 private:
  // Most cases are proved within the first, of some 20 ms.
  static constexpr std::uint64_t turn = 10'000'000;
  // What local search gets once it has long failed.
  static constexpr std::uint64_t shortest_local_turn = turn / 4;
  // By then the search has taken about as long as polishing does.
  static constexpr int turn_to_polish = 2;

  bool lacks_mapping() const { return !run_.stopped() && !run_.best(); }

  void offer_any() {
    Result any = plain_.find_any();
    run_.add_nodes(any.stats.nodes);
    if (any.mapping) run_.offer(std::move(*any.mapping));
    if (any.status == Status::unsatisfiable) run_.exhausted();
  }

  void list(std::uint64_t budget) {
    if (!listing_ && !run_.stopped()) {
      listing_ = plain_.start_listing != nullptr ? plain_.start_listing(model_.mappings(), run_)
                                                 : std::make_unique<BrancherListing>(model_, run_);
    }
    for (const std::uint64_t end = listed_ + budget; listed_ < end && !run_.stopped();) {
      const std::uint64_t before_pricing = model_.problem().work();
      listed_ += listing_->advance();
      listed_ += model_.problem().work() - before_pricing;
    }
  }

  // Long if the listing would end within some multiple of the search so far, and otherwise short.
  std::uint64_t listing_turn(int turns) const {
    constexpr double multiple = 20;
    const std::optional<double> share = listing_->share_done();
    if (!share) return turn;
    return static_cast<double>(listed_) < *share * multiple * turns * turn ? 2 * turn : turn / 16;
  }

  CostModel& model_;
  Run& run_;
  const PlainSearches& plain_;
  std::unique_ptr<Listing> listing_;
  std::uint64_t listed_ = 0;  // steps
};

}  // namespace

void search_automatically(CostModel& model, Run& run, const PlainSearches& plain) {
  Portfolio(model, run, plain).search();
}

void depth_first_strategy(Model& model, Run& run) {
  const unsigned distance = copy_distance_for(static_cast<CostModel&>(model).problem());
  search_depth_first(complete_space(model, run), run, {.copy_distance = distance});
}

}  // namespace graphmatch::internal::cheapest

#include <graphmatch/heuristics/sub/core_choice.hpp>
#include <graphmatch/heuristics/sub/uniformity.hpp>
#include <graphmatch/propagators/sub/network/path_counts.hpp>
#include <graphmatch/search/packing/shape_search.hpp>
#include <graphmatch/search/sub/aides/clique_search.hpp>
#include <graphmatch/search/sub/aides/lean_search.hpp>
#include <graphmatch/search/sub/aides/repair.hpp>
#include <graphmatch/search/sub/learners.hpp>
#include <graphmatch/search/sub/portfolio.hpp>
#include <graphmatch/search/sub/sweep.hpp>

#include <cmath>

namespace graphmatch::internal::sub {
namespace {

// Work is counted in steps of about a nanosecond.

// The first turn settles most cases. It is long enough for one dive through a large target, and short beside start-up.
constexpr std::uint64_t least_first_turn = 300'000;
constexpr std::uint64_t first_turn_per_target_vertex = 50;
// Faster growth means fewer pauses, but more work that is wasted in the last round.
constexpr double growth_of_a_turn = 1.5;

// Shares of a round, in turns. The learners, which restart, always get one.
// The core's scan is about ten times as fast as the plain search where it suits, so it gets a fair try at once.
constexpr double first_share_of_the_core = 3;
// Each sweep needs a little to keep its estimate fresh; less once there are three of them.
constexpr double share_of_a_sweep = 0.5;
constexpr double share_beside_the_strong_sweep = 0.15;
// The leader is the sweep with the least work left. It gains when its end is in sight, and in a uniform target:
// all parts of the tree then look alike, so that restarts learn little from one for the next.
constexpr double gain_when_in_sight = 3;
constexpr double gain_when_uniform = 6;
// In multiples of the work so far. Estimates are often low by a few times, so a further end is not to be trusted.
constexpr double end_in_sight = 10;
constexpr double end_at_hand = 2;

// Shares of the aides. Their work does not count as spent, as it says nothing of how hard the case is for the lanes.
// Local search gets this when it has come within one constraint of an occurrence. It succeeds early or seldom, so its
// share halves each time that the turns have grown by the next factor.
constexpr double share_of_repair = 1;
constexpr double growth_that_halves_repair = 100;
// A clique of the pattern mostly fits at once, and otherwise is a short way to a proof. If it is the whole pattern, the
// lanes are far slower, unless side constraints narrow their trees.
constexpr double share_of_a_clique = 0.2;
constexpr double share_of_a_whole_clique = 60;
constexpr double share_of_a_constrained_clique = 6;
// The lean search is best at proofs, which most induced cases that get this far need. Otherwise the order in which the
// lanes try images is worth more, so it leads only when its end is near.
constexpr double share_of_lean = 0.15;
constexpr double share_of_lean_if_induced = 1;
constexpr double share_of_leading_lean = 3;
constexpr double share_of_lean_in_sight = 24;
constexpr double lean_end_is_near = 3;

// The strong filters are built once the work so far is this part of their cost. They mostly pay when the first turns
// have failed, so they need not wait for the whole.
constexpr double strengthen_after = 0.15;
// They are not built for a search that expects to end within so many times their cost.
constexpr double worth_strengthening = 4;

// About the work that it takes to build the strong filters and find the orbits; fitted to profiles.
double strong_preparation(const Question& question) {
  constexpr double per_path = 4;
  constexpr double per_target_vertex = 1000;
  constexpr double per_pair = 20;
  return per_path * static_cast<double>(path_count_cost(question)) +
         (per_target_vertex + per_pair * question.pattern().vertex_count()) * question.target().vertex_count();
}

Filtering strong_filtering(const Question& question, double turn) {
  // Refinement from a larger domain seldom removes anything, and costs in proportion to it.
  constexpr int small_domain = 2;
  // Thorough filtering pays near the root, where a node stands for much. An induced search narrows faster.
  constexpr int thorough_depth = 3;
  // In a small target a few more turns of the neighbourhood filter often reach a fixpoint that refutes the case.
  constexpr int small_target = 256;
  constexpr int neighbourhood_turns = 2;
  constexpr int neighbourhood_turns_if_small = 8;
  // Up to this size the path counts, which are dense, are cheaper as bitsets even where the target is sparse.
  constexpr int most_for_bitsets = 1536;
  // A run of region density costs in proportion to the pairs of vertices. It repays that only in the top two levels,
  // and with more pairs than this it slows down cases that the other filters settle.
  constexpr int region_depth = 2;
  constexpr int most_region_pairs = 1 << 16;
  const int size = question.target().vertex_count();
  const int turns = size <= small_target ? neighbourhood_turns_if_small : neighbourhood_turns;
  return {
      .refine_up_to = small_domain,
      .thorough_depth = thorough_depth - (question.induced ? 1 : 0),
      .all_different = true,
      .degree_sequences = true,
      .path_counts = true,
      .neighbourhood_steps = static_cast<std::uint64_t>(turns * turn),
      .layout = size <= most_for_bitsets ? Layout::bitsets : Layout::automatic,
      .region_depth = std::int64_t{size} * question.pattern().vertex_count() <= most_region_pairs ? region_depth : 0};
}

// The rounds that follow a first turn of the plain search. Each gives every search a share of a growing turn.
class Portfolio {
 public:
  Portfolio(Sweep& plain, Run& run, double first_turn)
      : run_(run), plain_(plain), question_(plain.model().question()), first_turn_(first_turn) {}

  void search() {
    if (question_.injective()) {
      core_ = choose_core(plain_.model().network());
      core_sweep_.emplace(plain_.model(), run_, Filtering(),
                          Plan{.core = &*core_, .order_images_from = Plan::many_images});
      sweeps_.push_back(&*core_sweep_);
      advance(*core_sweep_, first_share_of_the_core);
    }
    if (run_.stopped()) return;
    const Network& network = plain_.model().network();
    clique_.emplace(network, run_);
    if (const std::optional<LeanSearch::Kind> kind = LeanSearch::kind_for(network)) lean_.emplace(network, run_, *kind);
    twins_ = twins_of(plain_.model(), run_);
    plain_.use_twins(twins_);
    for (; !run_.stopped(); turn_ *= growth_of_a_turn) play_round();
  }

 private:
  std::uint64_t spend(double turns) {
    spent_ += turns * turn_;
    return static_cast<std::uint64_t>(turns * turn_);
  }

  void advance(Sweep& sweep, double turns) {
    if (!run_.stopped() && sweep.advance(spend(turns))) run_.exhausted();
  }

  void play_round() {
    shape_.keep_pace(spent_);
    advance_aides();
    if (run_.stopped()) return;
    Sweep& leader = **std::ranges::min_element(sweeps_, {}, &Sweep::work_left);
    // An estimate that keeps rising is too low.
    const bool closes_in = leader.work_left() < std::exchange(least_work_left_, leader.work_left());
    const bool in_sight = closes_in && leader.work_left() < end_in_sight * spent_;
    const double lean_left = lean_ ? lean_->work_left() : infinity;
    const bool lean_in_sight = lean_left < (question_.induced ? end_in_sight : lean_end_is_near) * spent_;
    if (lean_left < leader.work_left() && (question_.induced || lean_in_sight)) {
      lean_->advance((lean_in_sight || uniform_ ? share_of_lean_in_sight : share_of_leading_lean) * turn_);
    } else if (in_sight || uniform_) {
      advance(leader, (uniform_ ? gain_when_uniform : 1) * (in_sight ? gain_when_in_sight : 1));
    }
    if (run_.stopped()) return;

    const double work_left = std::min(leader.work_left(), lean_ ? lean_->work_left() : infinity);
    const bool ends_soon = spent_ + work_left < worth_strengthening * strong_preparation_ ||
                           (closes_in && leader.work_left() < end_at_hand * spent_);
    if (!strong_sweep_ && !uniform_ && !ends_soon && spent_ >= strengthen_after * strong_preparation_) {
      strengthen();
    } else if (!learners_.started()) {
      learners_.start(plain_.model(), {}, {.twins = twins_});
    }
    if (run_.stopped()) return;
    learners_.advance(spend(1) / run_.options().threads);
    for (Sweep* sweep : sweeps_) advance(*sweep, strong_sweep_ ? share_beside_the_strong_sweep : share_of_a_sweep);
  }

  void advance_aides() {
    // The leader's gain makes a round longer.
    const double turn = turn_ * (uniform_ ? gain_when_uniform / 2 : 1) / run_.options().threads;
    const double fading = std::pow(turn_ / first_turn_, -1 / std::log2(growth_that_halves_repair));
    repair_.advance(share_of_repair * repair_.promise() * fading * turn);
    const double share_if_whole = run_.unconstrained() ? share_of_a_whole_clique : share_of_a_constrained_clique;
    clique_->advance((clique_->covers_pattern() ? share_if_whole : share_of_a_clique) * turn);
    if (lean_) lean_->advance((question_.induced ? share_of_lean_if_induced : share_of_lean) * turn_);
  }

  void strengthen() {
    const Filtering strong = strong_filtering(question_, turn_);
    Sweep& sweep = strong_sweep_.emplace(plain_.model(), run_, strong, Plan{.twins = twins_});
    if (sweep.model().network().refuted) return run_.exhausted();
    sweeps_.push_back(&sweep);
    learners_.start(sweep.model(), strong, {.twins = twins_, .orbits = orbits_of(plain_.model(), run_)});
  }

  Run& run_;
  Sweep& plain_;
  const Question& question_;
  double first_turn_;
  double turn_ = first_turn_;
  double spent_ = first_turn_;
  double least_work_left_ = infinity;
  bool uniform_ = is_dense_and_uniform(question_.target());
  double strong_preparation_ = strong_preparation(question_);
  Symmetries twins_;
  std::optional<Core> core_;
  std::optional<Sweep> core_sweep_;
  std::optional<Sweep> strong_sweep_;
  std::vector<Sweep*> sweeps_{&plain_};
  packing::ShapeSearch shape_{plain_.model().network(), run_};
  Repair repair_{plain_.model().network(), run_};
  std::optional<CliqueSearch> clique_;
  std::optional<LeanSearch> lean_;
  Learners learners_{plain_.model(), run_};
};

}  // namespace

void decide_by_portfolio(const SubModel& problem, Run& run) {
  const std::uint64_t first_turn =
      least_first_turn + first_turn_per_target_vertex * problem.question().target().vertex_count();
  Sweep plain(problem, run, {}, {.order_images_from = Plan::many_images});
  if (plain.advance(first_turn)) run.exhausted();
  if (!run.stopped()) Portfolio(plain, run, static_cast<double>(first_turn)).search();
}

}  // namespace graphmatch::internal::sub

#include <graphmatch/heuristics/local/greedy_brancher.hpp>
#include <graphmatch/search/local/engine.hpp>

namespace graphmatch::internal::local {
namespace {

// The greedy order excludes one pair a level, so its trees are too deep to keep a space at each.
constexpr unsigned copy_distance = 8;

SpacePointer copy_of(const MatchSpace& space) { return SpacePointer(static_cast<MatchSpace*>(space.clone())); }

SpacePointer greedy_space(const MatchSpace& root, const Mapping& hint, MoveScorer& ranker, const Run& run) {
  SpacePointer space = copy_of(root);
  post_greedy_brancher(*space, space->state(), hint, ranker, run);
  return space;
}

// Ends a repair that has failed too often since its last gain.
class RepairStop final : public Gecode::Search::Stop {
 public:
  explicit RepairStop(Run& run) : run_(run), run_stop_(run), score_to_beat_(run.score_to_beat()) {}

  bool stop(const Gecode::Search::Statistics& statistics, const Gecode::Search::Options& options) override {
    // Enough to undo the last few pairs. A fault further up is sooner mended by the walk's next mapping.
    constexpr unsigned long most_failures = 64;
    if (std::exchange(score_to_beat_, run_.score_to_beat()) < run_.score_to_beat()) failures_then_ = statistics.fail;
    return statistics.fail > failures_then_ + most_failures || run_stop_.stop(statistics, options);
  }

 private:
  Run& run_;
  RunStop run_stop_;
  double score_to_beat_;
  unsigned long failures_then_ = 0;
};

void repair(const MatchSpace& root, const Mapping& hint, MoveScorer& ranker, Run& run) {
  SpacePointer space = greedy_space(root, hint, ranker, run);
  if (space->status() == Gecode::SS_FAILED) return;
  RepairStop stop(run);
  Gecode::Search::Options options;
  options.clone = false;
  options.c_d = copy_distance;
  options.stop = &stop;
  Gecode::BAB<MatchSpace> engine(space.release(), options);
  // A solution that is rejected counts as no failure, so it must end the repair.
  while (const SpacePointer solution{engine.next()}) {
    if (!run.offer(solution->state().mapping()) || run.stopped()) break;
  }
}

// A scorer of an optimisation knows the whole problem, unless that posts constraints of its own.
bool offer(const Mapping& mapping, const MatchSpace* root, Run& run) {
  if (run.goal().optimise && !run.goal().constrained) return run.offer(mapping);
  const SpacePointer space = copy_of(*root);
  return commit_mapping(*space, space->state(), mapping, run) && space->status() != Gecode::SS_FAILED &&
         !run.stopped() && run.offer(mapping);
}

}  // namespace

SpacePointer propagated_root(Model& model, const Run& run) {
  SpacePointer root = constrained_space(model, run);
  return root->status() == Gecode::SS_FAILED ? nullptr : std::move(root);
}

void follow_walk(Walk& walk, const MatchSpace* root, const Model* repairing, Run& run) {
  const auto adopt_best = [&] {
    if (const std::optional<Mapping> best = run.best()) walk.adopt(*best, run.score_to_beat());
  };
  std::shared_ptr<MoveScorer> ranker;
  adopt_best();
  while (walk.advance()) {
    const Proposal& proposal = walk.proposal();
    if (proposal.is_solution && offer(proposal.mapping, root, run)) continue;
    if (root == nullptr || repairing == nullptr || run.stopped()) continue;
    if (!ranker) ranker = repairing->scorer();
    repair(*root, proposal.mapping, *ranker, run);
    adopt_best();
  }
}

void search_in_greedy_order(const MatchSpace& root, const Mapping& hint, const Model& model, Run& run) {
  const std::shared_ptr<MoveScorer> ranker = model.scorer();
  search_depth_first(greedy_space(root, hint, *ranker, run), run, {.copy_distance = copy_distance, .parallel = false});
}

}  // namespace graphmatch::internal::local

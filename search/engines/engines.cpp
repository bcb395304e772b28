#include <graphmatch/heuristics/branching/side_brancher.hpp>
#include <graphmatch/propagators/side/coupling.hpp>
#include <graphmatch/propagators/side/side_constraints.hpp>
#include <graphmatch/search/engines/engines.hpp>
#include <graphmatch/search/engines/fork_search.hpp>

namespace graphmatch::internal {

SpacePointer constrained_space(Model& model, const Run& run) {
  auto space = std::make_unique<MatchSpace>(model);
  MappingState& state = space->state();
  if (run.optimistic()) post_observer(*space, state, run);
  if (const SideRules* rules = run.rules()) {
    post_side_constraints(*space, state, *rules);
    if (std::unique_ptr<SideSpace> side = rules->side_space()) post_coupling(*space, state, std::move(side), run);
    if (rules->branches_first()) branch_as_the_side_space(*space, state);
  }
  return space;
}

SpacePointer complete_space(Model& model, const Run& run) {
  SpacePointer space = constrained_space(model, run);
  if (!space->failed()) model.branch(*space, space->state());
  return space;
}

bool propagate_root(MatchSpace& root, Run& run) {
  if (root.status() == Gecode::SS_FAILED) return false;
  run.prove_bound(root.state().score_bound());
  return true;
}

bool RunStop::stop(const Gecode::Search::Statistics&, const Gecode::Search::Options&) {
  if (due()) return true;
  run_.add_nodes(1);
  return false;
}

DepthFirst::DepthFirst(SpacePointer root, Run& run, const DepthFirstSettings& settings)
    : run_(run), stop_(run, settings.meter) {
  if (root->status() == Gecode::SS_FAILED) return;
  if (settings.in_place || (settings.parallel && run.options().threads > 1)) {
    forking_ = std::make_unique<ForkSearch>(std::move(root), run, stop_, settings);
    return;
  }
  Gecode::Search::Options options;
  options.clone = false;
  options.c_d = settings.copy_distance;
  options.a_d = std::max(2U, settings.copy_distance / 4);
  options.stop = &stop_;
  if (run.goal().optimise) {
    engine_ = std::make_unique<Gecode::BAB<MatchSpace>>(root.release(), options);
  } else {
    engine_ = std::make_unique<Gecode::DFS<MatchSpace>>(root.release(), options);
  }
}

DepthFirst::~DepthFirst() = default;

bool DepthFirst::explore(std::uint64_t budget) {
  stop_.allow(budget);
  if (forking_) return forking_->explore();
  if (!engine_) return !run_.stopped();
  while (const SpacePointer solution{engine_->next()}) {
    run_.offer_refereed(solution->state().mapping());
    if (run_.stopped()) return false;
  }
  return !engine_->stopped() && !run_.stopped();
}

void search_depth_first(SpacePointer root, Run& run, const DepthFirstSettings& settings) {
  if (!propagate_root(*root, run) || DepthFirst(std::move(root), run, settings).explore()) run.exhausted();
}

}  // namespace graphmatch::internal

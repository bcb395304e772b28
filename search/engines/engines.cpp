#include <graphmatch/propagators/side/side_constraints.hpp>
#include <graphmatch/search/engines/engines.hpp>
#include <graphmatch/search/engines/parallel.hpp>

namespace graphmatch::internal {

SpacePointer constrained_space(Model& model, const Run& run) {
  auto space = std::make_unique<MatchSpace>(model);
  post_side_constraints(*space, space->state(), run.options().constraints);
  if (run.options().extension && !space->failed()) run.options().extension->post(*space, space->state());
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
  if (settings.parallel && run.options().threads > 1) {
    parallel_ = std::make_unique<ParallelSearch>(std::move(root), run, stop_, settings.copy_distance);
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
  if (parallel_) return parallel_->explore();
  if (!engine_) return !run_.stopped();
  while (const SpacePointer solution{engine_->next()}) {
    run_.offer(solution->state().mapping());
    if (run_.stopped()) return false;
  }
  return !engine_->stopped() && !run_.stopped();
}

void search_depth_first(SpacePointer root, Run& run, const DepthFirstSettings& settings) {
  if (!propagate_root(*root, run) || DepthFirst(std::move(root), run, settings).explore()) run.exhausted();
}

}  // namespace graphmatch::internal

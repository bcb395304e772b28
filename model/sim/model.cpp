#include <graphmatch/heuristics/sim/brancher.hpp>
#include <graphmatch/heuristics/sim/scorer.hpp>
#include <graphmatch/model/sim/model.hpp>
#include <graphmatch/propagators/sim/relaxation.hpp>
#include <graphmatch/propagators/sim/sharing.hpp>

namespace graphmatch::internal::sim {

SimModel::SimModel(const Features& features, Context& context, Bound bound) : features_(features), context_(context) {
  if (bound == Bound::relaxation && LinearProgram::suits(features)) program_.emplace(features);
}

MappingState& SimModel::post(Gecode::Space& home) {
  if (features_.pair_count() > std::int64_t{1} << 28) {
    throw UsageError("exact search and side constraints take at most 2^28 pairs of vertices");
  }
  State& state = *new (home) State(home, features_);
  post_sharing(home, state, context_);
  if (program_) post_relaxation(home, state, *program_, context_);
  return state;
}

void SimModel::branch(Gecode::Space& home, MappingState& state) { post_brancher(home, static_cast<State&>(state)); }

std::shared_ptr<MoveScorer> SimModel::scorer() const { return make_scorer(features_, context_.cancellation()); }

}  // namespace graphmatch::internal::sim

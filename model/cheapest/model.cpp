#include <graphmatch/heuristics/cheapest/brancher.hpp>
#include <graphmatch/model/cheapest/model.hpp>

namespace graphmatch::internal::cheapest {

MappingState& CostModel::post(Gecode::Space& home) {
  MappingState& mappings = mappings_.post(home);
  auto& state = *new (home) CostState(home, mappings, problem_);
  post_bound(home, state, narrowing_);
  return state;
}

void CostModel::branch(Gecode::Space& home, MappingState& state) {
  auto& costed = static_cast<CostState&>(state);
  branch_on_relaxation(home, costed, orbits_);
  // A model may have more to decide than images, such as which way round an ordered graph lies.
  mappings_.branch(home, costed.mappings());
}

}  // namespace graphmatch::internal::cheapest

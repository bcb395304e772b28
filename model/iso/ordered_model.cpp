#include <graphmatch/heuristics/iso/ordered_brancher.hpp>
#include <graphmatch/model/iso/ordered_model.hpp>

namespace graphmatch::internal::iso {
namespace {

// A component with no symmetry and no copy has one image.
bool map_rigid_components(Gecode::Space& home, OrderedState& state) {
  const std::optional<Turn> turn = state.turn();
  return !turn || std::ranges::all_of(state.problem().components(), [&](const OrderedProblem::Component& component) {
    const Start image = state.problem().candidates(*turn)[component.candidates_begin];
    return component.candidates_end - component.candidates_begin > 1 ||
           (state.choose(home, component.start.from, image.from) && state.choose(home, component.start.to, image.to));
  });
}

}  // namespace

MappingState& OrderedModel::post(Gecode::Space& home) {
  problem_.prepare();
  auto& state = *new (home) OrderedState(home, problem_);
  if (problem_.turns().empty() || !map_rigid_components(home, state)) home.fail();
  post_traversal(home, state);
  return state;
}

void OrderedModel::branch(Gecode::Space& home, MappingState& state) {
  branch_on_starts(home, static_cast<OrderedState&>(state));
}

}  // namespace graphmatch::internal::iso

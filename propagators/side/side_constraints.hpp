#pragma once

#include <graphmatch/propagators/store/mapping_state.hpp>
#include <graphmatch/propagators/store/side_rules.hpp>

namespace graphmatch::internal {

/// Posts all but the side space on any problem's state. Constraints on one vertex narrow it once, and orders and
/// conditions get propagators. The rules must outlive the space and its clones.
void post_side_constraints(Gecode::Space& home, MappingState& state, const SideRules& rules);

}  // namespace graphmatch::internal

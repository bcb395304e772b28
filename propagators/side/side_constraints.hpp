#pragma once

#include <graphmatch/propagators/store/mapping_state.hpp>

namespace graphmatch::internal {

/// Posts side constraints on any problem's state. Pins, forbidden pairs and candidates narrow it once; each order is
/// kept bounds consistent by a propagator. The constraints must outlive the space and its clones.
void post_side_constraints(Gecode::Space& home, MappingState& state, const SideConstraints& constraints);

}  // namespace graphmatch::internal

#pragma once

#include <graphmatch/propagators/store/mapping_state.hpp>

namespace graphmatch::internal {

/// Forward checking: once all vertices of a condition but one have images, that one loses the images that break it.
/// The conditions must outlive the space and its clones.
void post_conditions(Gecode::Space& home, MappingState& state,
                     const std::vector<SideConstraints::Condition>& conditions);

}  // namespace graphmatch::internal

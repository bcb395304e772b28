#pragma once

#include <graphmatch/propagators/store/mapping_state.hpp>
#include <graphmatch/propagators/store/side_space.hpp>

namespace graphmatch::internal {

/// Posts the propagator that owns a side space, and keeps it and the state informed of what the other decides or rules
/// out. Small domains are mirrored into the side space, and all of them while its branchers steer the search.
void post_coupling(Gecode::Space& home, MappingState& state, std::unique_ptr<SideSpace> side, const Context& context);

/// Posts a propagator that prunes nothing, and shows each node to Context::observe().
void post_observer(Gecode::Space& home, MappingState& state, const Context& context);

}  // namespace graphmatch::internal

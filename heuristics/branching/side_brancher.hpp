#pragma once

#include <graphmatch/propagators/store/mapping_state.hpp>

namespace graphmatch::internal {

/// Whether the next choice at this propagated node is that of a user's brancher.
bool side_is_branching(const MappingState& state);

/// Makes the choices of the branchers in the state's side space, until they are done.
void branch_as_the_side_space(Gecode::Space& home, MappingState& state);

}  // namespace graphmatch::internal

#pragma once

#include <graphmatch/propagators/sub/store/state.hpp>

namespace graphmatch::internal::sub {

/// Posts forward checking, and all-different and Ullmann's refinement if the state's network has them on.
void post_propagators(Gecode::Space& home, State& state);

}  // namespace graphmatch::internal::sub

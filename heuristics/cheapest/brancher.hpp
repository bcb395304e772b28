#pragma once

#include <graphmatch/heuristics/cheapest/orbits.hpp>
#include <graphmatch/propagators/cheapest/state.hpp>

namespace graphmatch::internal::cheapest {

/// Posts a brancher that follows the relaxation. With `orbits` it branches orbitally: an image that has been tried
/// for a vertex is denied to all that are like it, so it finds only some of each set of symmetric solutions.
void branch_on_relaxation(Gecode::Space& home, CostState& state, const PatternOrbits* orbits);

}  // namespace graphmatch::internal::cheapest

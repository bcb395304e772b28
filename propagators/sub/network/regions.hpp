#pragma once

#include <graphmatch/propagators/sub/network/candidates.hpp>
#include <graphmatch/propagators/sub/network/relations.hpp>

namespace graphmatch::internal::sub {

/// Cicirello's region density and neighbour-degree sums: keeps an image only if, for every k, it reaches as many
/// vertices within k steps of the shape as the pattern vertex does, and its neighbours' degrees sum to as much.
/// With `tight` the figures must be equal. Sound for injective mappings.
void filter_by_regions(const Shape& shape, bool tight, Candidates& candidates, const Cancellation& stop);

}  // namespace graphmatch::internal::sub

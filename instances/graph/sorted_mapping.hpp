#pragma once

#include <graphmatch/instances/mapping.hpp>

#include <algorithm>

namespace graphmatch::internal {

/// The pairs of a sorted mapping that hold a vertex of the first graph.
inline std::span<const Pair> pairs_with(const Mapping& sorted, Vertex a) {
  return {std::lower_bound(sorted.begin(), sorted.end(), Pair{a, unmatched}),
          std::lower_bound(sorted.begin(), sorted.end(), Pair{a + 1, unmatched})};
}

}  // namespace graphmatch::internal

#pragma once

#include <graphmatch/instances/graph/graph_pair.hpp>

namespace graphmatch::internal {

/// For checkers: how many of the given edges from `own.source` to `own.target` can each have a matching edge of their
/// own between `images`. It looks at the edges one by one, and not at the classes of bundles.
int most_edges_paired(const GraphPair& graphs, Ends own, Ends images);

/// Whether all of them can and, with `bijection`, no edge between the images is left over.
bool all_edges_paired(const GraphPair& graphs, Ends own, Ends images, bool bijection);

}  // namespace graphmatch::internal

#pragma once

#include <graphmatch/instances/graph.hpp>

namespace graphmatch::internal::sub {

/// Whether the strong filters have nothing to go by in this target: nearly any two vertices have common neighbours, and
/// neither degrees nor triangles mark out a part of it.
///
/// It looks at the graph because watching the search tells too late. The filters must be built and given turns before
/// they can be seen to fail, and the pace of a sweep varies too much from turn to turn.
bool is_dense_and_uniform(const Graph& target);

}  // namespace graphmatch::internal::sub

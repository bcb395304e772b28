#pragma once

#include <graphmatch/instances/graph.hpp>

namespace graphmatch::internal {

/// Two vertices are twins if swapping them, and nothing else, keeps the graph and its labels as they are. Returns each
/// vertex's least twin, maybe itself. Takes about linear time.
std::vector<Vertex> least_twins(const Graph& graph);

}  // namespace graphmatch::internal

#pragma once

#include <graphmatch/applications/simplify.hpp>

namespace graphmatch::internal {

/// By vertex of an acyclic graph, the one that simplify() would merge it into, which may be itself.
std::vector<Vertex> survivors(const Graph& graph, const Simplification& simplification);

}  // namespace graphmatch::internal

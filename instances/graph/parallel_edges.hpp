#pragma once

#include <graphmatch/instances/graph.hpp>

namespace graphmatch::internal {

/// What messages call a graph that has no other role: "the graph", with its name if it has one.
std::string title_of(const Graph& graph);

/// Throws the InputError of work that cannot honour parallel edges, if the graph has some.
void refuse_parallel_edges(const Graph& graph, const std::string& title);
inline void refuse_parallel_edges(const Graph& graph) {
  if (graph.has_parallel_edges()) refuse_parallel_edges(graph, title_of(graph));
}

}  // namespace graphmatch::internal

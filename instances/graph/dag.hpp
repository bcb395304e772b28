#pragma once

#include <graphmatch/instances/graph.hpp>

/// Reading Reeb graphs and other directed acyclic graphs. In messages the graph is called `title`.
namespace graphmatch::internal {

/// Throws an InputError if the graph has undirected edges, or one that names a cycle.
void require_acyclic(const Graph& graph, const std::string& title);

/// Each edge's attribute, or else its one label. Throws an InputError unless that is a number from 0 to 1e100.
std::vector<double> edge_sizes(const Graph& graph, const std::string& attribute, const std::string& title);

}  // namespace graphmatch::internal

#pragma once

#include <graphmatch/instances/graph.hpp>

#include <set>

namespace graphmatch::internal {

/// What some graphs hold, added up.
struct Inventory {
  void add(const Graph& graph);

  std::uint64_t graphs = 0;
  std::uint64_t vertices = 0;
  std::uint64_t edges = 0;
  std::uint64_t loops = 0;
  /// Direction is ignored.
  std::uint64_t components = 0;
  bool directed = false;
  bool parallel_edges = false;
  bool cyclic_order = false;
  /// How many vertices or edges carry each label.
  std::map<std::string, std::uint64_t> vertex_labels;
  std::map<std::string, std::uint64_t> edge_labels;
  std::set<std::string> vertex_attributes;
  std::set<std::string> edge_attributes;
  std::set<std::string> graph_attributes;
};

}  // namespace graphmatch::internal

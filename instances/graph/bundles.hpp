#pragma once

#include <graphmatch/instances/graph.hpp>

namespace graphmatch::internal {

/// A bundle is all the edges that lead from one vertex to another, or all the loops at a vertex. This is the simple
/// graph that has one edge for each bundle, in the order of their first edges. Two of its edges, or an edge of another
/// such graph, have equal labels exactly when their bundles hold the same label sets equally often.
///
/// Vertices keep their numbers, names, attributes and cyclic orders. Edges have no attributes. Without `keep_labels`
/// all given labels count as empty, and only the sizes of bundles are left. Stored keys depend on the labels made here.
Graph bundled(const Graph& graph, bool keep_labels);

/// Finds the edges of a bundle.
class BundleIndex {
 public:
  explicit BundleIndex(const Graph& graph);

  /// In rising order; maybe none. `graph` is the one that the index was made from.
  std::span<const Edge> edges_between(const Graph& graph, Vertex source, Vertex target) const;

 private:
  std::vector<Edge> loops_;  // sorted by vertex; the graph lists the other edges itself
};

}  // namespace graphmatch::internal

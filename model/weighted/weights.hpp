#pragma once

#include <graphmatch/instances/graph/graph_pair.hpp>
#include <graphmatch/model/weighting.hpp>
#include <graphmatch/propagators/qap/edge_pairing.hpp>

namespace graphmatch::internal {

/// The weights of two graphs, and the cost of a difference. Edges are those of GraphPair::unbundled().
/// The graphs and the weighting must outlive it.
class Weights {
 public:
  struct OfGraph {
    std::vector<double> vertices;
    std::vector<double> edges;
  };

  /// Throws an InputError for unequal sizes, and for weights that are missing or not finite. Vertices weigh 0 if none
  /// in either graph has a weight.
  Weights(const GraphPair& graphs, const Weighting& weighting);

  const OfGraph& first() const { return first_; }
  const OfGraph& second() const { return second_; }
  double cost(double of_first, double of_second) const;
  /// Whether the cost is known to be a convex function of the difference.
  bool convex() const { return !weighting_.function; }
  bool absolute() const { return convex() && weighting_.difference == Difference::abs; }
  /// The cost of two edges, of which one may be no_edge. Two that do not match are each compared with a missing edge.
  double edge_cost(Edge e, Edge f) const;
  /// The cheapest pairs, one to one, of two bundles of edges: as many as the smaller has.
  qap::EdgePairs pairs(std::span<const Edge> of_first, std::span<const Edge> of_second) const;
  /// The cost of a place that has these edges in each graph, and at least one in all.
  double place_cost(std::span<const Edge> of_first, std::span<const Edge> of_second) const;

 private:
  const GraphPair& graphs_;
  const Weighting& weighting_;
  OfGraph first_;
  OfGraph second_;
};

/// The number of places where a graph like this one can have an edge, loops included.
inline double edge_places(const Graph& graph) {
  const double size = graph.vertex_count();
  return graph.directed() ? size * size : size * (size + 1) / 2;
}

}  // namespace graphmatch::internal

#pragma once

#include <graphmatch/instances/graph.hpp>
#include <graphmatch/support/numbers/random.hpp>

#include <optional>

/// Seeded random graphs. Sizes and probabilities out of range get a UsageError.
namespace graphmatch::internal {

struct RandomGraphShape {
  int vertices = 20;
  /// The probability of each edge, or of each arc.
  double density = 0.2;
  bool directed = false;
  /// How many different labels are dealt out, one to an element; 0 leaves the elements unlabelled.
  int vertex_labels = 0;
  int edge_labels = 0;
  /// The exact number of edges, in place of the density: G(n,m).
  std::optional<int> edges;
};

/// G(n,p), in time linear in its size.
Graph gnp_graph(const RandomGraphShape& shape, Random& random);

/// A connected graph, made of a random tree and G(n,p), with a random cyclic order at each vertex. Never directed.
Graph ordered_graph(const RandomGraphShape& shape, Random& random);

/// The same graph, with labels, edge attributes and cyclic order, under random vertex numbers.
Graph shuffled_copy(const Graph& graph, Random& random);

/// A pattern that occurs in the target: the subgraph induced by a random set of vertices, connected where the target
/// allows, which then keeps each edge with probability `kept`.
Graph planted_pattern(const Graph& target, int vertices, double kept, Random& random);

/// The same graph with an attribute "weight" on each edge, uniform from 0 to 1 in steps of 0.001.
Graph with_random_weights(const Graph& graph, Random& random);

/// A shuffled copy of a weighted graph, each weight moved by up to `noise` either way, but not below 0.
Graph noisy_copy(const Graph& weighted, double noise, Random& random);

}  // namespace graphmatch::internal

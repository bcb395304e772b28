#pragma once

#include <graphmatch/instances/graph.hpp>
#include <graphmatch/instances/mapping.hpp>
#include <graphmatch/support/numbers/random.hpp>

#include <string>
#include <string_view>
#include <utility>

namespace graphmatch::testing {

using internal::Random;

/// A graph from words: `a-b` an edge, `a>b` an arc, `a` a vertex, each with any number of `:label` after it.
Graph graph_of(std::string_view words);
/// Likewise, but an edge that is given twice is two parallel edges.
Graph multigraph_of(std::string_view words);

/// The words that graph_of reads back, for failure messages.
std::string words_of(const Graph& graph);

struct GraphKind {
  bool directed = false;
  bool loops = false;
  bool vertex_labels = false;  ///< Label sets over A and B, the empty set included.
  bool edge_labels = false;
  double density = 0.5;
  bool parallel_edges = false;  ///< Parallel loops too.
};

GraphKind random_kind(Random& random);
Graph random_graph(Random& random, int vertices, const GraphKind& kind = {});

/// Two graphs of 0 to the given numbers of vertices, mostly of one random kind, at times only one of them directed.
std::pair<Graph, Graph> random_pair(Random& random, int most_first, int most_second);
/// Likewise, mostly with parallel edges.
std::pair<Graph, Graph> random_multigraph_pair(Random& random, int most_first, int most_second);

/// The same graph, with labels and cyclic order, under random vertex numbers.
Graph shuffled(Random& random, const Graph& graph);

/// A few side constraints of each kind, at times none.
SideConstraints random_constraints(Random& random, const Graph& first, const Graph& second);

}  // namespace graphmatch::testing

#pragma once

#include <graphmatch/instances/graph.hpp>

namespace graphmatch::internal {

/// One end's view of the link between two different vertices, whichever way its arcs point.
using Dart = int;

/// Which way to go round a vertex: as its cyclic order says, or as in a mirror.
enum class Turn : std::uint8_t { forward, backward };

/// The cyclic order of the neighbours round each vertex of a graph without parallel edges. Loops have no place in it.
class Rotation {
 public:
  /// Takes the graph's own cyclic order, or else the anticlockwise one of the vertex attributes x and y. A vertex with
  /// fewer than three neighbours needs neither. Throws an InputError that calls the graph by `role`.
  Rotation(const Graph& graph, std::string_view role);

  const Graph& graph() const { return graph_; }
  int dart_count() const { return static_cast<int>(links_.size()); }
  /// The darts that leave v are first_dart(v) and the degree(v) - 1 after it, in their order.
  Dart first_dart(Vertex v) const { return start_[v]; }
  int degree(Vertex v) const { return start_[v + 1] - start_[v]; }

  Vertex head(Dart d) const { return links_[d].head; }
  Vertex tail(Dart d) const { return head(opposite(d)); }
  Dart opposite(Dart d) const { return links_[d].opposite; }
  /// The edge or arc from the dart's tail to its head, or no_edge if the only arc points back.
  Edge edge(Dart d) const { return links_[d].edge; }
  /// The dart beside d, which leaves v.
  Dart next(Vertex v, Dart d, Turn turn) const {
    if (turn == Turn::forward) return d + 1 == start_[v + 1] ? start_[v] : d + 1;
    return (d == start_[v] ? start_[v + 1] : d) - 1;
  }
  /// The dart from v to w, or -1.
  Dart find_dart(Vertex v, Vertex w) const;
  /// Whether some vertex has three neighbours, without which the two turns are the same.
  bool has_sides() const { return has_sides_; }

 private:
  struct Link {
    Vertex head;
    Dart opposite;
    Edge edge;
  };

  void pair_darts();

  Graph graph_;
  std::vector<Dart> start_;
  std::vector<Link> links_;
  bool has_sides_ = false;
};

/// Parallel edges take one place in a cyclic order. Throws an InputError if a vertex's list puts other edges between
/// them, as a list of neighbours cannot say which of them is which.
void require_parallel_edges_together(const Graph& graph, std::string_view role);

}  // namespace graphmatch::internal

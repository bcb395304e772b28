#pragma once

#include <graphmatch/instances/graph.hpp>
#include <graphmatch/instances/graph/bundles.hpp>
#include <graphmatch/instances/mapping.hpp>

#include <utility>

namespace graphmatch::internal {

/// What a GraphPair makes of parallel edges. A bundle is all the edges from one vertex to another, or to itself.
enum class ParallelEdges : std::uint8_t {
  keep,       ///< They stay as they are, and the problem pairs them.
  injection,  ///< A bundle becomes one edge. It matches another if each of its edges has a partner of its own there.
  bijection   ///< Likewise, and no edge of the other may be left over.
};

/// Two graphs made ready for comparing: both directed or neither, with their label sets numbered together.
/// Throughout the solver a and b name vertices of the first graph, x and y of the second.
class GraphPair {
 public:
  /// `usual` stands in for LabelRule::automatic.
  GraphPair(const Graph& first, const Graph& second, Comparison comparison, LabelRule usual,
            ParallelEdges parallel = ParallelEdges::keep);

  /// Vertices keep their numbers. So do edges, unless they are bundled; a graph that had to be made directed has its
  /// opposite arcs after them.
  const Graph& first() const { return first_; }
  const Graph& second() const { return second_; }
  bool directed() const { return first_.directed(); }
  /// How the labels of first() and second() compare. With bundles it is `equal` if only equal classes match, and
  /// otherwise `subset`; labels that are to be ignored have then been taken off.
  LabelRule rule() const { return comparison_.labels; }

  /// Equal classes mean equal label sets; 0 is the empty set, and every set when labels are ignored.
  int class_count() const { return static_cast<int>(class_labels_.size()); }
  int first_vertex_class(Vertex a) const { return first_classes_[first_.vertex_label_set(a)]; }
  int second_vertex_class(Vertex x) const { return second_classes_[second_.vertex_label_set(x)]; }
  int first_edge_class(Edge e) const { return first_classes_[first_.edge_label_set(e)]; }
  int second_edge_class(Edge f) const { return second_classes_[second_.edge_label_set(f)]; }
  const LabelSet& class_labels(int label_class) const { return *class_labels_[label_class]; }

  bool classes_match(int of_first, int of_second) const {
    return of_first == of_second ||
           (rule() == LabelRule::subset && ((of_first == 0 && !has_bundles()) || fits_into(of_first, of_second)));
  }
  /// By labels and predicates. Loops are edges, and are not looked at here.
  bool vertices_match(Vertex a, Vertex x) const {
    return classes_match(first_vertex_class(a), second_vertex_class(x)) &&
           (!comparison_.vertices || comparison_.vertices(a, x));
  }
  bool edges_match(Edge e, Edge f) const {
    return classes_match(first_edge_class(e), second_edge_class(f)) && (!comparison_.edges || edge_predicate(e, f));
  }

  bool has_vertex_predicate() const { return static_cast<bool>(comparison_.vertices); }
  bool has_edge_predicate() const { return static_cast<bool>(comparison_.edges); }
  /// Whether two elements match exactly when their classes are equal, as partitioning methods need.
  bool matches_by_class() const;
  /// Whether every edge of the first graph matches every edge of the second.
  bool all_edges_match() const;

  /// Whether the edges of first() and second() stand for bundles, which needs parallel edges in either graph.
  bool has_bundles() const { return bundles_ != nullptr; }
  /// The pair with its parallel edges kept, and with the edges' own labels and attributes. Without bundles, this one.
  const GraphPair& unbundled() const;
  /// The edges of unbundled().first() that lead from a to b, in rising order; maybe none.
  std::span<const Edge> first_edges_between(Vertex a, Vertex b) const;
  std::span<const Edge> second_edges_between(Vertex x, Vertex y) const;
  /// The number that an edge of unbundled() has in the graph as it was given, which two opposite arcs may share.
  Edge given_first_edge(Edge e) const;
  Edge given_second_edge(Edge f) const;
  /// As many pairs of matching edges of unbundled() as can be made, one to one, from these of each graph.
  std::vector<std::pair<Edge, Edge>> pair_edges(std::span<const Edge> of_first, std::span<const Edge> of_second) const;

  /// Throws the InputError of a problem that cannot honour parallel edges, if either graph has some.
  void refuse_parallel_edges() const;

 private:
  struct Bundles;

  void number_classes();
  void bundle(bool bijection);
  bool fits_into(int of_first, int of_second) const;
  bool edge_predicate(Edge e, Edge f) const;

  Graph given_first_;
  Graph given_second_;
  Graph first_;
  Graph second_;
  BundleIndex first_index_;
  BundleIndex second_index_;
  Comparison comparison_;
  std::vector<int> first_classes_;
  std::vector<int> second_classes_;
  std::vector<const LabelSet*> class_labels_;
  std::shared_ptr<const Bundles> bundles_;
};

}  // namespace graphmatch::internal

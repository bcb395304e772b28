#pragma once

#include <graphmatch/instances/graph/graph_pair.hpp>
#include <graphmatch/model/edit.hpp>
#include <graphmatch/model/edit_costs.hpp>

#include <algorithm>

namespace graphmatch::internal {

/// What each edit of the vertices, or of the edges, of two graphs costs. The graphs and costs must outlive it.
class ElementPrices {
 public:
  /// Throws a UsageError for a cost out of range, and an InputError for an element that lacks a coordinate.
  ElementPrices(const GraphPair& graphs, const ElementCosts& costs, Edit::Element element);

  int first_count() const { return count(graphs_.first()); }
  int second_count() const { return count(graphs_.second()); }
  int first_class(int i) const { return on_edges_ ? graphs_.first_edge_class(i) : graphs_.first_vertex_class(i); }
  int second_class(int j) const { return on_edges_ ? graphs_.second_edge_class(j) : graphs_.second_vertex_class(j); }

  double deletion(int i) const { return listed(costs_.deletion_of, first_class(i), costs_.deletion); }
  double insertion(int j) const { return listed(costs_.insertion_of, second_class(j), costs_.insertion); }
  double substitution(int i, int j) const;

  /// Whether prices depend on nothing but the label classes.
  bool by_class() const;
  /// No single edit costs more.
  double dearest() const { return dearest_; }
  /// The least of the stated costs that are not 0.
  double finest() const { return finest_; }

  /// The edits that every path needs, by counting labels and degrees, and the least that one of each kind costs.
  struct LeastEdits {
    int deletions;
    int insertions;
    /// Each is a substitution, or a deletion and an insertion.
    int changes;
    double deletion;
    double insertion;
    double substitution;

    double total() const {
      return deletions * deletion + insertions * insertion + changes * std::min(substitution, deletion + insertion);
    }
  };
  LeastEdits least_edits() const;

 private:
  int count(const Graph& graph) const { return on_edges_ ? graph.edge_count() : graph.vertex_count(); }
  double listed(const std::map<LabelSet, double>& table, int label_class, double otherwise) const;
  std::vector<double> coordinates(const Graph& graph, const char* which) const;
  double distance(const double* from, const double* to) const;
  double widest_distance() const;
  int most_alike() const;
  int most_kept() const;

  const GraphPair& graphs_;
  const ElementCosts& costs_;
  bool on_edges_;
  std::vector<double> first_coordinates_;
  std::vector<double> second_coordinates_;
  double dearest_ = 0;
  double finest_ = highest_edit_cost;
};

struct EditPrices {
  EditPrices(const GraphPair& graphs, const EditCosts& costs)
      : vertices(graphs, costs.vertices, Edit::Element::vertex), edges(graphs, costs.edges, Edit::Element::edge) {}

  double dearest() const { return std::max(vertices.dearest(), edges.dearest()); }
  double finest() const { return std::min(vertices.finest(), edges.finest()); }

  ElementPrices vertices;
  ElementPrices edges;
};

}  // namespace graphmatch::internal

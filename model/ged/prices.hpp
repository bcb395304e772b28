#pragma once

#include <graphmatch/instances/graph/graph_pair.hpp>
#include <graphmatch/model/edit.hpp>
#include <graphmatch/model/edit_costs.hpp>
#include <graphmatch/propagators/qap/edge_pairing.hpp>

#include <algorithm>

namespace graphmatch::internal {

/// What each edit of the vertices, or of the edges, of two graphs costs. Edges are those of GraphPair::unbundled().
/// The graphs and costs must outlive it.
class ElementPrices {
 public:
  /// Throws a UsageError for a cost out of range, and an InputError for an element that lacks a coordinate.
  ElementPrices(const GraphPair& graphs, const ElementCosts& costs, Edit::Element element);

  int first_count() const { return count(graphs_.first()); }
  int second_count() const { return count(graphs_.second()); }
  int first_class(int i) const { return on_edges_ ? graphs_.first_edge_class(i) : graphs_.first_vertex_class(i); }
  int second_class(int j) const { return on_edges_ ? graphs_.second_edge_class(j) : graphs_.second_vertex_class(j); }

  /// Asks the user's functions about everything, which a search needs before it reads the prices.
  void ask_functions();

  double deletion(int i) const;
  double insertion(int j) const;
  double substitution(int i, int j) const;
  /// The pairs, one to one, that turn one bundle of edges into another most cheaply. The rest is deleted and inserted.
  qap::EdgePairs kept(std::span<const Edge> of_first, std::span<const Edge> of_second) const;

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
  void note(double cost);
  int given_first(int i) const { return on_edges_ ? graphs_.given_first_edge(i) : i; }
  int given_second(int j) const { return on_edges_ ? graphs_.given_second_edge(j) : j; }
  double substitution_of_labels(int i, int j, bool alike) const;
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
  // The answers of the user's functions, once they have been asked.
  std::vector<double> deletions_;
  std::vector<double> insertions_;
  std::vector<double> substitutions_;
  double dearest_ = 0;
  double finest_ = highest_edit_cost;
};

struct EditPrices {
  EditPrices(const GraphPair& graphs, const EditCosts& costs)
      : vertices(graphs, costs.vertices, Edit::Element::vertex), edges(graphs, costs.edges, Edit::Element::edge) {}

  void ask_functions() {
    vertices.ask_functions();
    edges.ask_functions();
  }
  double dearest() const { return std::max(vertices.dearest(), edges.dearest()); }
  double finest() const { return std::min(vertices.finest(), edges.finest()); }

  ElementPrices vertices;
  ElementPrices edges;
};

}  // namespace graphmatch::internal

#pragma once

#include <graphmatch/instances/graph/graph_pair.hpp>
#include <graphmatch/propagators/morphism.hpp>
#include <graphmatch/propagators/store/context.hpp>

/// The cheapest occurrence or isomorphism. The first graph is called the pattern and the second the target, and a
/// maximum is the minimum of the negated costs.
namespace graphmatch::internal::cheapest {

/// All that joins a vertex to one neighbour, as edges of the pair's first() or second().
struct Link {
  Vertex to;
  Edge out = no_edge;
  /// In an undirected graph, always no_edge.
  Edge in = no_edge;
};

/// An attribute's values on both graphs, and what placing one element on another costs. The pair must outlive it.
class Costs {
 public:
  /// Throws an InputError if the target lacks the attribute, or if a value is not a number.
  Costs(const GraphPair& graphs, Morphism morphism, const std::string& attribute, bool maximize);

  /// By vertex, and by edge of the unbundled graph.
  struct Values {
    std::vector<double> vertices;
    std::vector<double> edges;
  };

  const GraphPair& graphs() const { return graphs_; }
  Morphism morphism() const { return morphism_; }
  /// Whether the neighbours of one vertex need different images.
  bool neighbours_differ() const {
    return morphism_ == Morphism::injective || morphism_ == Morphism::locally_injective;
  }
  int pattern_size() const { return graphs_.first().vertex_count(); }
  int target_size() const { return graphs_.second().vertex_count(); }
  const Values& weights() const { return weights_; }

  /// To other vertices, in rising order.
  std::span<const Link> pattern_links(Vertex a) const { return pattern_links_.of(a); }
  /// In rising order. A loop is among them if neighbours may share an image.
  std::span<const Link> target_links(Vertex x) const { return target_links_.of(x); }
  std::size_t target_link_count() const { return target_links_.links.size(); }

  /// With the vertex's loops. Like link(), it is infinite if an edge finds no image.
  double vertex(Vertex a, Vertex x) const;
  double link(const Link& own, const Link& image) const;
  double link(const Link& own, Vertex x, Vertex y) const;
  /// Of a sorted mapping.
  double total(const Mapping& mapping) const;
  /// The least that each could cost anywhere.
  double vertex_floor(Vertex a) const;
  double link_floor(const Link& own) const;
  /// The size of the weights on a link, which says how much its image matters.
  double importance(const Link& own) const;
  /// What a typical vertex of the pattern would pay for this link and the vertex at its end.
  double typical_cost(const Link& image) const;

  /// No mapping costs less than the one, or as much as the other.
  double floor() const { return round_up(floor_ - rounding_error(floor_, 0)); }
  double beyond_all() const { return beyond_all_; }
  /// By how much moving one vertex typically changes the cost. It is positive.
  double spread() const { return spread_; }
  /// The most that rounding can have added to a bound, if the multipliers in it add up to this.
  double rounding_error(double bound, double multipliers) const;
  /// Every mapping that is cheaper than `cost` costs less than the result, up to twelve digits.
  double ceiling_to_beat(double cost) const;
  /// Takes the rounding error off a mapping's cost, where all values are short decimals.
  double tidy(double cost) const;
  /// Raises a lower bound to the next cost that a mapping could have.
  double round_up(double bound) const;

 private:
  struct Rows {
    std::vector<std::size_t> start;
    std::vector<Link> links;

    Rows(const Graph& graph, bool with_loops);
    std::span<const Link> of(Vertex v) const { return {links.data() + start[v], links.data() + start[v + 1]}; }
  };
  struct Range {
    double least = 0;
    double most = 0;

    double floor(double weight) const { return std::min(weight * least, weight * most); }
  };

  double edge(Edge e, Edge f) const;
  double bundle(Edge e, Edge f) const;
  template <class Term>
  double sum_over_weights(Edge e, const Term& term) const;
  void measure();

  const GraphPair& graphs_;
  Morphism morphism_;
  Values weights_;
  Values values_;
  Rows pattern_links_;
  Rows target_links_;
  bool all_edges_match_;

  Range vertex_range_;
  Range edge_range_;
  double mean_vertex_weight_ = 0;
  double mean_edge_weight_ = 0;
  double floor_ = 0;
  double beyond_all_ = 0;
  double negative_mass_ = 0;
  double spread_ = 0;
  // Every cost is a multiple of the grain, and a whole number once multiplied by the scale. Both are 0 if unknown.
  double grain_ = 0;
  double decimal_scale_ = 0;
};

}  // namespace graphmatch::internal::cheapest

#pragma once

#include <graphmatch/propagators/symmetry/key.hpp>
#include <graphmatch/propagators/symmetry/nauty.hpp>
#include <graphmatch/support/numbers/count.hpp>

namespace graphmatch::internal {

struct Orbits {
  /// By vertex, the least vertex of its orbit.
  std::vector<Vertex> least;
  /// The natural logarithm of the group's order, good to about twelve digits of the order.
  long double log_order = 0;

  bool trivial() const { return log_order < 0.5L; }
};

/// One step of a stabiliser chain: where `base` can go once the bases of all earlier levels are fixed.
struct StabiliserLevel {
  Vertex base;
  /// In rising order; it starts with the base and has at least one more vertex.
  std::vector<Vertex> orbit;
};

/// The exact order of the group.
Count group_order(const std::vector<StabiliserLevel>& chain);

/// A graph's automorphisms and canonical form, from nauty and Traces. Labels, arcs, loops and parallel edges count, and
/// an undirected graph is the same as the directed one with both arcs. Any thread may ask; every question may throw
/// Cancelled.
///
/// `colours` is empty, or gives each vertex a number that automorphisms must keep as well.
class Symmetry {
 public:
  using Colours = std::span<const int>;

  explicit Symmetry(const Graph& graph, Labels labels = Labels::respect, const Cancellation* cancellation = nullptr);

  Orbits orbits(Colours colours = {}, const nauty::Meanwhile* meanwhile = nullptr) const;
  /// Automorphisms that generate all others. Each lists the vertices that it moves, in rising order, with their images.
  std::vector<Mapping> generators(Colours colours = {}) const;
  /// Only the identity fixes all bases. Each level takes a largest orbit, and costs one call of orbits().
  std::vector<StabiliserLevel> stabiliser_chain(Colours colours = {}) const;

  /// The vertices in an order such that, if two graphs are isomorphic, pairing them by position is an isomorphism.
  /// Colours rise along it.
  std::vector<Vertex> canonical_order(Colours colours = {}, const nauty::Meanwhile* meanwhile = nullptr) const;
  /// The bytes of the graph, without names or colours, with its vertices in that order. With canonical_order(), two
  /// keys are equal exactly when the graphs are isomorphic, provided that they come from one nauty::version().
  std::string key(std::span<const Vertex> order) const;

 private:
  struct Form;

  int arc_colour(Edge e) const { return edge_colour(graph_, ranks_.by_set(), e); }
  bool every_arc_has_its_opposite() const;
  nauty::Question encode(std::span<const Vertex> vertices, const std::vector<int>& position) const;
  Form form_of(std::span<const Vertex> vertices, Colours colours, nauty::Wanted wanted,
               std::vector<int>& position) const;
  std::vector<std::vector<Form>> classes_of_components(Colours colours, nauty::Wanted wanted) const;
  void append_rows(std::string& key, std::span<const Vertex> order, std::vector<int>& position) const;

  bool bundled_;  // whether the edges of graph_ stand for bundles of parallel edges
  Graph graph_;
  LabelRanks ranks_;
  const Cancellation* cancellation_;
  bool directed_ = false;
  std::vector<unsigned> codes_;  // by arc colour
  int layers_ = 1;
};

}  // namespace graphmatch::internal

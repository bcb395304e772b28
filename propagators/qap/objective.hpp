#pragma once

#include <graphmatch/instances/graph/graph_pair.hpp>

#include <atomic>
#include <cstdint>

/// Edit distance and weighted matching are both quadratic assignment problems, and share their search.
namespace graphmatch::internal::qap {

/// Costs and gains in whole units, so that bounds are exact. Totals stay below 2^45.
using Gain = std::int64_t;

/// The gain of a pair that cannot be made. It stays far below every total when other gains are added to it.
inline constexpr Gain barred = -(Gain{1} << 49);
constexpr bool is_barred(Gain gain) { return gain < barred / 2; }

/// A one-to-one mapping costs what the empty one does, less a gain for each pair of vertices, and less a gain for each
/// edge or loop that lands on one. Costs are rounded down to units, so no mapping is ever judged dearer than it is.
/// A unit is a power of ten, which keeps decimal costs exact.
class Objective {
 public:
  virtual ~Objective() = default;

  /// Only a bijective objective may bar a pair.
  virtual Gain vertex_gain(Vertex a, Vertex x) const = 0;
  virtual Gain edge_gain(Edge e, Edge f) const = 0;

  /// Their parallel edges are bundled, so an edge here may stand for several.
  const GraphPair& graphs() const { return graphs_; }
  /// Whether only bijections count.
  bool bijective() const { return bijective_; }
  /// No mapping gains more, by some cheap argument.
  Gain most_gain() const { return empty_cost_ - least_cost_; }
  /// With the loops of the two vertices.
  Gain pair_gain(Vertex a, Vertex x) const;

  /// Whether the gains asked for so far are true to nine digits. If not, gains that look alike may differ, and must not
  /// be used to call one mapping as good as another.
  bool faithful() const { return faithful_.load(std::memory_order_relaxed); }

  /// Units as the user counts costs.
  double value(Gain units) const { return static_cast<double>(units) / scale_; }
  double score(Gain gain) const { return value(gain - empty_cost_); }
  /// The least gain that scores more than this.
  Gain gain_to_beat(double score) const;

 protected:
  /// A total has at most `terms` terms, none above `largest`.
  Objective(const GraphPair& graphs, bool bijective, double terms, double largest);

  /// Rounds down, but forgives the error of binary fractions.
  Gain units(double cost) const;
  /// The edges of graphs().unbundled() that an edge stands for.
  std::span<const Edge> first_bundle(Edge e) const {
    return graphs_.first_edges_between(graphs_.first().ends(e).source, graphs_.first().ends(e).target);
  }
  std::span<const Edge> second_bundle(Edge f) const {
    return graphs_.second_edges_between(graphs_.second().ends(f).source, graphs_.second().ends(f).target);
  }

  Gain empty_cost_ = 0;
  Gain least_cost_ = 0;

 private:
  const GraphPair& graphs_;
  bool bijective_;
  double scale_ = 1;
  double most_units_;
  mutable std::atomic<bool> faithful_ = true;
};

}  // namespace graphmatch::internal::qap

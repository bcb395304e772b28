#pragma once

#include <graphmatch/propagators/mcs/pairing/linked_graphs.hpp>
#include <graphmatch/propagators/mcs/state.hpp>
#include <graphmatch/propagators/store/exclusions.hpp>

namespace graphmatch::internal::mcs {

/// The state that serves every variant, label rule and size: each vertex's partner, in memory linear in the graphs.
/// For an induced subgraph a pair is possible only if it agrees with all chosen pairs.
class Pairing final : public State {
 public:
  Pairing(Gecode::Space& home, const LinkedGraphs& graphs, Context& context);
  Pairing(Gecode::Space& home, Pairing& other);
  Gecode::Actor* copy(Gecode::Space& home) override { return new (home) Pairing(home, *this); }

  bool possible(Vertex a, Vertex x) const override;
  bool chosen(Vertex a, Vertex x) const override { return partners_[0][a] == x; }
  bool choose(Gecode::Space& home, Vertex a, Vertex x) override;
  bool exclude(Gecode::Space& home, Vertex a, Vertex x) override;
  Vertex next_possible(Vertex a, Vertex from) const override;
  void images(Vertex a, std::vector<Vertex>& list) const override;
  int image_count(Vertex a) const override;
  Mapping mapping() const override;

  const LinkedGraphs& graphs() const { return graphs_; }
  Vertex partner(int side, Vertex v) const { return partners_[side][v]; }
  bool open(int side, Vertex v) const { return partner(side, v) == undecided; }
  bool paired(int side, Vertex v) const { return partner(side, v) >= 0; }
  /// Leaves an open vertex out. False if it must have a partner.
  bool drop(Gecode::Space& home, int side, Vertex v);

  int pair_count() const { return pair_count_; }
  int common_edges() const { return common_edges_; }
  /// The common edges that pairing two open vertices would add.
  int gain(Vertex a, Vertex x) const;
  /// Whether a link from a paired vertex is a common edge or may yet become one.
  bool live(int side, Vertex v, const Link& link) const;

  /// An open vertex of the first graph to branch on, left here by the bound's propagator; `unmatched` if there is none.
  Vertex most_constrained = unmatched;
  /// Whether to pass over mappings with a free vertex that is on no common edge: they score no more for having it.
  bool lean = false;

 private:
  static constexpr Vertex undecided = -2;

  bool keeps_induced(Vertex a, Vertex x) const;
  const Link* link_to_a_pair(Vertex a) const;

  const LinkedGraphs& graphs_;
  std::array<Vertex*, 2> partners_{};
  Exclusions exclusions_;
  int pair_count_ = 0;
  int common_edges_ = 0;
};

/// Bounds the vertices of an induced subgraph by label classes, which it finds afresh in linear time, and drops the
/// vertices of a class that is empty on the other side.
void post_class_bound(Gecode::Space& home, Pairing& state);
/// Bounds the common edges: round each pair by its live links, and among open vertices by their sorted degrees, for
/// each kind of link apart.
void post_edge_bound(Gecode::Space& home, Pairing& state);
/// Drops the vertices that live links cannot join to the first pair, and fails if another pair is among them.
void post_connectivity(Gecode::Space& home, Pairing& state);

}  // namespace graphmatch::internal::mcs

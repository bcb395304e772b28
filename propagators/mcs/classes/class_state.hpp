#pragma once

#include <graphmatch/propagators/mcs/classes/filter.hpp>
#include <graphmatch/propagators/mcs/pool.hpp>
#include <graphmatch/propagators/mcs/state.hpp>

namespace graphmatch::internal::mcs {

/// The state of an induced subgraph of small graphs: label classes as bitsets. A vertex in no class is left out.
template <int Words>
class ClassState final : public State {
 public:
  using Set = VertexSet<Words>;

  /// Makes the state, and posts the propagator that runs a Filter on it. That propagator also fails a node that has
  /// lost a vertex which must have a partner, or whose pairs can no longer be connected.
  static ClassState& post(Gecode::Space& home, const BitGraphs<Words>& graphs, Pool<Filter<Words>>& filters,
                          Context& context);
  Gecode::Actor* copy(Gecode::Space& home) override { return new (home) ClassState(home, *this); }

  bool possible(Vertex a, Vertex x) const override;
  bool chosen(Vertex a, Vertex x) const override;
  bool choose(Gecode::Space& home, Vertex a, Vertex x) override;
  bool exclude(Gecode::Space& home, Vertex a, Vertex x) override;
  Mapping mapping() const override { return graphs_.mapping({node.pairs.begin(), node.pairs.end()}); }

  const BitGraphs<Words>& graphs() const { return graphs_; }
  /// The vertices of the first graph that must have a partner, on their side.
  Block<Words> required() const { return on_own_side(required_); }
  Block<Words> on_own_side(const Set& vertices) const {
    return own_side() == 0 ? Block<Words>{vertices, Set::none()} : Block<Words>{Set::none(), vertices};
  }
  bool node_is_all() const { return context().unconstrained() && !required_.any() && !scattered_; }

  Node<Words> node;
  /// Set by the brancher when it is done with a node and the child may be searched in place.
  bool ripe = false;

 private:
  class Propagator;

  ClassState(Gecode::Space& home, const BitGraphs<Words>& graphs, Context& context);
  ClassState(Gecode::Space& home, ClassState& other);

  int own_side() const { return graphs_.first_side(); }
  Block<Words> block_of(Vertex a, Vertex x) const;
  Block<Words> paired_vertices() const;
  bool can_be_completed() const;

  const BitGraphs<Words>& graphs_;
  Set required_ = Set::none();  // of the first graph
  bool scattered_ = false;      // a pair of a connected subgraph was chosen away from the others
};

}  // namespace graphmatch::internal::mcs

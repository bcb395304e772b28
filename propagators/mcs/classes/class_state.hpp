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
  Vertex next_possible(Vertex a, Vertex from) const override;
  void images(Vertex a, std::vector<Vertex>& list) const override;
  int image_count(Vertex a) const override;
  bool keep_images(Gecode::Space& home, Vertex a, const ImageSet& kept) override;
  Mapping mapping() const override { return graphs_.mapping({node.pairs.begin(), node.pairs.end()}); }

  const BitGraphs<Words>& graphs() const { return graphs_; }
  /// The vertices of the first graph that must have a partner.
  const Set& required() const { return required_; }
  /// The vertices that something beyond the node tells apart, and that symmetry and dominance must leave alone.
  Block<Words> constrained() const;
  /// Whether a pair of a connected subgraph was chosen away from the others.
  bool scattered() const { return scattered_; }
  /// Call it before `node` is replaced by a node below it.
  void will_change(Gecode::Space& home);

  Node<Words> node;

 private:
  class Propagator;

  ClassState(Gecode::Space& home, const BitGraphs<Words>& graphs, Context& context);
  ClassState(Gecode::Space& home, ClassState& other);

  int own_side() const { return graphs_.first_side(); }
  Block<Words> block_of(Vertex a, Vertex x) const;
  Set partners(Vertex a) const;
  void touch_all(const Set& vertices);

  const BitGraphs<Words>& graphs_;
  Set constrained_ = Set::none();  // of the first graph
  Set required_ = Set::none();
  bool scattered_ = false;
};

}  // namespace graphmatch::internal::mcs

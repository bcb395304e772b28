#pragma once

#include <graphmatch/instances/graph/graph_pair.hpp>
#include <graphmatch/propagators/ordered/code.hpp>
#include <graphmatch/propagators/store/context.hpp>

#include <array>

namespace graphmatch::internal::iso {

/// A cost on ordered isomorphisms: `base`, plus a term for each vertex and for each edge, arc or loop of the first
/// graph beside its image. No term is negative, so a partial sum is a bound. Any thread may call the functions.
struct OrderedCosts {
  std::function<double(Vertex a, Vertex x)> vertex;
  std::function<double(Edge e, Edge f)> edge;
  double base = 0;
};

/// The cyclic orders of two graphs.
struct OrderedPair {
  /// Parallel edges must be bundled. Throws an InputError if a graph has no cyclic order.
  explicit OrderedPair(const GraphPair& graphs);

  Rotation first;
  Rotation second;
};

/// What all spaces of a search for ordered isomorphisms read.
class OrderedProblem {
 public:
  /// Where a component of the first graph begins, and which candidates() can be the image of that.
  struct Component {
    Start start;
    int candidates_begin;
    int candidates_end;
    int automorphisms;
    /// Whether the turn matters to it.
    bool has_sides;
  };

  /// Throws as OrderedPair does.
  OrderedProblem(const GraphPair& graphs, const Context& context, bool mirror, std::optional<OrderedCosts> costs);

  /// Compares the traversal codes of the components; what follows the accessors below needs it. Throws Cancelled.
  void prepare();

  const GraphPair& graphs() const { return graphs_; }
  const Context& context() const { return context_; }
  const OrderedPair& rotations() const { return rotations_; }
  const Rotation& first() const { return rotations_.first; }
  const Rotation& second() const { return rotations_.second; }
  const std::optional<OrderedCosts>& costs() const { return costs_; }

  /// The ways round the second graph's vertices under which its components are those of the first.
  const std::vector<Turn>& turns() const { return turns_; }
  /// Isomorphic components are side by side, and share their candidates.
  const std::vector<Component>& components() const { return components_; }
  const Component& component_of(Vertex a) const { return components_[component_of_[a]]; }
  const std::vector<Start>& candidates(Turn turn) const { return candidates_[static_cast<int>(turn)]; }

 private:
  void list_components(const std::vector<ComponentCode>& codes);

  const GraphPair& graphs_;
  const Context& context_;
  OrderedPair rotations_;
  bool mirror_;
  std::optional<OrderedCosts> costs_;

  bool prepared_ = false;
  std::vector<Turn> turns_;
  std::vector<Component> components_;
  std::vector<int> component_of_;
  std::array<std::vector<Start>, 2> candidates_;
};

}  // namespace graphmatch::internal::iso

#pragma once

#include <graphmatch/instances/graph/graph_pair.hpp>
#include <graphmatch/propagators/morphism.hpp>
#include <graphmatch/propagators/store/side_rules.hpp>
#include <graphmatch/support/numbers/count.hpp>

namespace graphmatch::internal::sub {

/// What counts as an occurrence of the pattern, the first graph, in the target.
struct Question {
  const GraphPair& graphs;
  bool induced = false;
  Morphism morphism = Morphism::injective;
  std::vector<SideConstraints::Order> orders = {};
  /// If the orders only break the pattern's symmetry, how many mappings each solution stands for; otherwise 1.
  Count mappings_per_solution = 1;
  /// The run's side constraints, if any: the network takes over its conditions and those on single vertices.
  const SideRules* rules = nullptr;

  const Graph& pattern() const { return graphs.first(); }
  const Graph& target() const { return graphs.second(); }
  bool injective() const { return morphism == Morphism::injective; }
  /// Predicates may tell apart what a symmetry exchanges.
  bool has_predicates() const { return graphs.has_vertex_predicate() || graphs.has_edge_predicate(); }
  /// Whether any occurrence is an isomorphism, so that invariants must be equal rather than no larger.
  bool tight() const {
    return injective() && pattern().vertex_count() == target().vertex_count() &&
           pattern().edge_count() == target().edge_count();
  }
};

}  // namespace graphmatch::internal::sub

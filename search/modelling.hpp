#pragma once

#include <graphmatch/instances/graph.hpp>
#include <graphmatch/instances/mapping.hpp>
#include <graphmatch/model/variables.hpp>
#include <graphmatch/propagators/morphism.hpp>
#include <graphmatch/propagators/sub_filters.hpp>

#include <gecode/int.hh>

/// Constraints for your own Gecode space. `images` has a variable for each vertex of the first graph, which takes the
/// number of a vertex of the second; any other number of variables is a UsageError. The space keeps the graphs and the
/// options alive. You post the branchers, and any Gecode engine can search it, with any number of threads.
namespace graphmatch {

struct SubgraphRule {
  /// As in SubOptions.
  bool induced = false;
  Morphism morphism = Morphism::injective;
  Comparison comparison;
  SubFilters filters;
};

/// The images are an occurrence of the pattern in the target.
void subgraph(const Gecode::Home& home, const Graph& pattern, const Graph& target, const Gecode::IntVarArgs& images,
              const SubgraphRule& rule = {});

/// The images are an isomorphism.
void isomorphism(const Gecode::Home& home, const Graph& first, const Graph& second, const Gecode::IntVarArgs& images,
                 const Comparison& comparison = {});

/// The vertices whose image is not -1 form a common induced subgraph, of any size.
void common_subgraph(const Gecode::Home& home, const Graph& first, const Graph& second,
                     const Gecode::IntVarArgs& images, const Comparison& comparison = {});

}  // namespace graphmatch

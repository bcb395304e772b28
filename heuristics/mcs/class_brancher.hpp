#pragma once

#include <graphmatch/heuristics/mcs/subtree_search.hpp>
#include <graphmatch/propagators/mcs/classes/class_state.hpp>

namespace graphmatch::internal::mcs {

/// What all spaces of one model on label classes share.
template <int Words>
struct ClassTools {
  BitGraphs<Words> graphs;
  Transpositions table;
  Experience<Words> experience{graphs};
  Pool<Filter<Words>> filters;
  Pool<SubtreeSearch<Words>> searches;
};

/// Branches as Branching says, and posts a propagator that finishes small subtrees in place. With other constraints in
/// the space it neither does that nor looks for twins.
template <int Words>
void post_class_brancher(Gecode::Space& home, ClassState<Words>& state, ClassTools<Words>& tools);

}  // namespace graphmatch::internal::mcs

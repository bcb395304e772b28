#pragma once

#include <graphmatch/heuristics/mcs/branching.hpp>
#include <graphmatch/propagators/mcs/classes/class_state.hpp>

namespace graphmatch::internal::mcs {

/// What all spaces of one model on label classes share.
template <int Words>
struct ClassTools {
  BitGraphs<Words> graphs;
  Experience<Words> experience = {};
  Pool<Filter<Words>> filters = {};
};

/// Branches as Branching says.
template <int Words>
void post_class_brancher(Gecode::Space& home, ClassState<Words>& state, ClassTools<Words>& tools);

}  // namespace graphmatch::internal::mcs

#pragma once

#include <graphmatch/search/engines/engines.hpp>
#include <graphmatch/search/local/walk.hpp>

/// How the mappings of a walk reach a run.
namespace graphmatch::internal::local {

/// Null if propagation fails, from which an incomplete search concludes nothing.
SpacePointer propagated_root(Model& model, const Run& run);

/// Offers the walk's solutions until it ends. `root` is propagated and has none of our branchers, whose dominance rules
/// could reject a mapping. It may be null in an optimisation without side constraints.
///
/// Given a model, it repairs each mapping that is no solution by a short search that keeps as many pairs as it can.
void follow_walk(Walk& walk, const MatchSpace* root, const Model* repairing, Run& run);

/// Searches the whole tree below the root: the hint's pairs first, and then in the greedy order.
void search_in_greedy_order(const MatchSpace& root, const Mapping& hint, const Model& model, Run& run);

}  // namespace graphmatch::internal::local

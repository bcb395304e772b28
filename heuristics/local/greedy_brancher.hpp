#pragma once

#include <graphmatch/heuristics/scorers/move_scorer.hpp>
#include <graphmatch/propagators/store/mapping_state.hpp>

namespace graphmatch::internal::local {

/// Branches on pairs (choose, else exclude): first the hint's, and then the one that the ranker says gains most. When
/// none gains, it first tries the chosen pairs as the whole mapping. It is complete, but may meet a mapping twice.
/// The hint and the ranker must outlive the spaces, and only one thread may search them.
void post_greedy_brancher(Gecode::Space& home, MappingState& state, const Mapping& hint, MoveScorer& ranker,
                          const Context& context);

/// Chooses the pairs of a sorted mapping, and excludes all others. False on a contradiction, or if the run stops.
bool commit_mapping(Gecode::Space& home, MappingState& state, const Mapping& mapping, const Context& context);

}  // namespace graphmatch::internal::local

#pragma once

#include <graphmatch/heuristics/sub/plan.hpp>
#include <graphmatch/propagators/sub/store/state.hpp>

namespace graphmatch::internal::sub {

/// Searches each node's subtree in place for about a millisecond, and branches on what is then left of it. With
/// Plan::learning it restarts instead, and its one alternative keeps what was learned. It offers and counts solutions
/// itself, so nothing may be posted that the network does not know of. The plan must outlive the space.
void branch_in_place(Gecode::Space& home, State& state, const Plan& plan);

/// Branches on the embeddings of Plan::core, and leaves the other vertices to the next brancher.
void branch_on_core(Gecode::Space& home, State& state, const Plan& plan);

/// The choice of vertex and image of branch_in_place(), one node at a time, for spaces that hold other constraints.
void branch_by_fewest_images(Gecode::Space& home, State& state);

/// The order of Ullmann's algorithm and of ASIC: vertices by falling degree, and images by number.
void branch_by_degree(Gecode::Space& home, State& state);

}  // namespace graphmatch::internal::sub

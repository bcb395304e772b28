#pragma once

#include <graphmatch/propagators/qap/state.hpp>
#include <graphmatch/propagators/qap/tables.hpp>

namespace graphmatch::internal::qap {

/// Fails a state, and excludes pairs, that cannot gain what is wanted by the Lagrangian relaxation; it decides a vertex
/// that has one value left. A complete mapping is judged exactly. How much it filters depends on the path to the node.
/// Multipliers come from subgradient steps, and from the linear program once those have left a node open.
/// It advises the brancher, and offers the assignments that it comes across.
void post_relaxation_bound(Gecode::Space& home, State& state, const Tables& tables, Context& context);

/// About how much memory that propagator takes in each space.
double relaxation_bytes(const Tables& tables);

/// For graphs too large for tables. It judges a complete mapping exactly, and any other by the objective's own bound.
void post_plain_bound(Gecode::Space& home, State& state, const Context& context);

}  // namespace graphmatch::internal::qap

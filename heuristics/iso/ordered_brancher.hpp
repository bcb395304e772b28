#pragma once

#include <graphmatch/propagators/ordered/ordered_state.hpp>

namespace graphmatch::internal::iso {

/// A vertex whose component is not yet mapped, and that side constraints bear on.
std::optional<Vertex> constrained_vertex(const OrderedState& state);

/// Decides the turn, and then maps one edge of each component: first of those that constraints bear on. Only edges
/// whose traversal code is right are tried, so without constraints, predicates or costs no traversal fails.
void branch_on_starts(Gecode::Space& home, OrderedState& state);

}  // namespace graphmatch::internal::iso

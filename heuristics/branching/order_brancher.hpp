#pragma once

#include <graphmatch/heuristics/branching/state_view.hpp>

namespace graphmatch::internal {

struct Orders {
  VariableOrder variables;
  ValueOrder values;
};

/// A complete brancher for any problem. It gives the vertex each of its images in turn; in a many-to-many mapping it
/// takes the first of them, and then rules it out. An order that breaks its contract gets a UsageError, rather than
/// costing a solution. The graphs and the orders must outlive the space.
void branch_in_order(Gecode::Space& home, MappingState& state, const GraphPair& graphs, const Orders& orders);

}  // namespace graphmatch::internal

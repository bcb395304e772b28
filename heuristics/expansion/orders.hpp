#pragma once

#include <graphmatch/heuristics/expansion/measures.hpp>
#include <graphmatch/heuristics/orders.hpp>

/// The orders of Marini's exact algorithm. The first descent from a node is the expansion of its mapping, and the other
/// branches are the forks at its conflicts. The arguments must outlive the orders.
namespace graphmatch::internal::expansion {

/// The vertex of the nearest candidate; with none, the one with the largest subgraph.
VariableOrder nearest_candidate_order(const GraphPair& graphs, const Measures& measures);
/// The images that make candidates and then the others, each nearest first.
ValueOrder nearest_image_order(const GraphPair& graphs, const Measures& measures);

}  // namespace graphmatch::internal::expansion

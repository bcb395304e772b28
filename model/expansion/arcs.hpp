#pragma once

#include <graphmatch/heuristics/expansion.hpp>
#include <graphmatch/instances/graph/graph_pair.hpp>

/// How the arcs of two acyclic graphs compare: the terms of the problem, which its model and its checker both read.
namespace graphmatch::internal {

/// A largest pairing of the parallel arcs from a to b with like arcs from x to y.
std::vector<EdgePair> pair_parallel_arcs(const GraphPair& graphs, Ends of_first, Ends of_second);

/// The two graphs, made ready for comparing. Throws an InputError unless both are directed and acyclic.
GraphPair acyclic_pair(const Graph& first, const Graph& second, const Comparison& comparison);

}  // namespace graphmatch::internal

#pragma once

#include <graphmatch/heuristics/expansion.hpp>
#include <graphmatch/search/engines/strategy.hpp>
#include <graphmatch/search/options.hpp>

namespace graphmatch::internal {

/// The common subgraph that expansion finds; the objective is its number of paired arcs.
Result solve_by_expansion(const Graph& first, const Graph& second, const Options& options, const Expansion& parts,
                          bool connected);

/// From 0 to 1, how unlike two graphs are, given the mapping that expansion found. It may throw Cancelled.
double distance_by_expansion(const Graph& first, const Graph& second, const Mapping& mapping,
                             const Comparison& comparison, const Expansion& parts, const Cancellation& cancellation);

/// With the default parts, on a model of the common edges of two acyclic graphs.
void expansion_strategy(Model& model, Run& run);

inline constexpr Strategy expansion_search{
    "expansion", "grow seed pairs along the arcs of acyclic graphs; implies --edges (incomplete)", expansion_strategy};

}  // namespace graphmatch::internal

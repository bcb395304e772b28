#pragma once

#include <graphmatch/instances/graph/graph_pair.hpp>
#include <graphmatch/propagators/mcs/variant.hpp>
#include <graphmatch/search/run/goal.hpp>

namespace graphmatch::internal {

/// The two graphs as every model and checker of a common subgraph takes them, with parallel edges bundled.
std::shared_ptr<const GraphPair> mcs_graphs(const Graph& first, const Graph& second, const Comparison& comparison);

/// The goal keeps the graphs alive.
Goal mcs_goal(std::shared_ptr<const GraphPair> graphs, McsVariant variant, std::optional<int> min_size = std::nullopt);

}  // namespace graphmatch::internal

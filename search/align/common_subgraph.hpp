#pragma once

#include <graphmatch/heuristics/align/instance.hpp>
#include <graphmatch/propagators/mcs/variant.hpp>
#include <graphmatch/propagators/store/context.hpp>

/// Every kind of common subgraph is sought as a mapping with many common edges, and then cut out of that.
namespace graphmatch::internal::align {

PairGains common_edge_gains(const GraphPair& graphs);

/// Leaves out pairs until the rest is a common subgraph of that kind. Constrained vertices are the last to go.
void cut_to_common_subgraph(const GraphPair& graphs, McsVariant variant, const Context& context, Images& images);

}  // namespace graphmatch::internal::align

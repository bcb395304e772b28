#pragma once

#include <graphmatch/model/core/check.hpp>
#include <graphmatch/propagators/mcs/variant.hpp>

namespace graphmatch::internal {

/// The edges of graphs.unbundled() that the mapping pairs, one to one and as many as can be. Throws InvalidMapping.
std::vector<std::pair<Edge, Edge>> common_edges(const GraphPair& graphs, const Mapping& mapping);

/// The number of vertices, or of edges, of the common subgraph that the mapping describes. Throws InvalidMapping.
int check_mcs(const GraphPair& graphs, const Mapping& mapping, McsVariant variant);

}  // namespace graphmatch::internal

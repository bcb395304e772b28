#pragma once

#include <graphmatch/heuristics/align/instance.hpp>
#include <graphmatch/propagators/mcs/variant.hpp>
#include <graphmatch/propagators/store/context.hpp>

/// The heuristics may break the rules of a common subgraph on their way, so each is cut out of a mapping.
namespace graphmatch::internal::align {

/// It ignores connectedness.
Aim common_subgraph_aim(const GraphPair& graphs, McsVariant variant);

/// Leaves out pairs until the rest is a common subgraph of that kind. Constrained vertices are the last to go.
void cut_to_common_subgraph(const GraphPair& graphs, McsVariant variant, const Context& context, Images& images);

}  // namespace graphmatch::internal::align

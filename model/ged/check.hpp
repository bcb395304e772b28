#pragma once

#include <graphmatch/model/ged/prices.hpp>

namespace graphmatch::internal {

/// The edits along a mapping: deletions of edges and then of vertices, substitutions, and insertions of vertices and
/// then of edges. Throws InvalidMapping unless the mapping is one-to-one.
std::vector<Edit> edits_along(const GraphPair& pair, const EditPrices& prices, const Mapping& mapping);

/// The cost of those edits. The graphs are paired with LabelRule::equal as the usual rule.
double check_ged(const GraphPair& graphs, const EditPrices& prices, const Mapping& mapping);

}  // namespace graphmatch::internal

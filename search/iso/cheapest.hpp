#pragma once

#include <graphmatch/propagators/iso/cost_bound.hpp>
#include <graphmatch/search/iso.hpp>

namespace graphmatch::internal::iso {

/// Each vertex's image under the cheapest isomorphism, plain or ordered as `kind` says, whatever the labels. There is
/// one, and both graphs are directed or neither. The costs know parallel edges by their bundles' numbers.
/// Throws Cancelled.
std::vector<Vertex> cheapest_isomorphism(const Graph& first, const Graph& second, const PairCosts& costs,
                                         const KeyOptions& kind);

}  // namespace graphmatch::internal::iso

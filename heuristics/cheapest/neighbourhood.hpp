#pragma once

#include <graphmatch/propagators/cheapest/costs/costs.hpp>
#include <graphmatch/support/numbers/random.hpp>

namespace graphmatch::internal::cheapest {

/// The pairs of a total mapping that stay while about `freed` vertices are placed anew. Those lie together, in one or
/// two patches of either the pattern or the target.
Mapping pairs_to_keep(const Costs& costs, const Mapping& mapping, int freed, Random& random);

}  // namespace graphmatch::internal::cheapest

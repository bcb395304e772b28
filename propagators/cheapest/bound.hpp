#pragma once

#include <graphmatch/propagators/cheapest/state.hpp>

namespace graphmatch::internal::cheapest {

/// What the bound does about the pairs that it rules out.
enum class Narrowing : std::uint8_t {
  domains,     ///< It takes them out of the state.
  last_image,  ///< It only chooses a vertex's last image, for a state that gains nothing from losing single pairs.
};

/// Posts the propagator that keeps the state's relaxation up to date, and fails when that shows that no mapping costs
/// less than the ceiling.
void post_bound(Gecode::Space& home, CostState& state, Narrowing narrowing);

}  // namespace graphmatch::internal::cheapest

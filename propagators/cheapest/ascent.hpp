#pragma once

#include <graphmatch/propagators/cheapest/relaxation.hpp>

namespace graphmatch::internal::cheapest {

/// Raises the bound of a relaxation whose forest, multipliers and ceiling are set, prunes its recurrence, and fills in
/// the rest. The multipliers come from an assignment problem if there are no links left or if `first`, and otherwise
/// from subgradient steps, of which the first relaxation gets many more. False if the bound reaches the ceiling.
bool ascend(const Problem& problem, Relaxation& relaxation, bool first);

}  // namespace graphmatch::internal::cheapest

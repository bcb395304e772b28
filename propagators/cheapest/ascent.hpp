#pragma once

#include <graphmatch/propagators/cheapest/relaxation.hpp>

namespace graphmatch::internal::cheapest {

/// Raises the bound of a relaxation whose forest, multipliers and ceiling are set, prunes its recurrence, and fills in
/// the rest. The multipliers come from an assignment problem at the root and where no links are left, and then from
/// subgradient steps. False if the bound reaches the ceiling.
bool ascend(const Problem& problem, Relaxation& relaxation, Effort effort, Scratch& scratch);

}  // namespace graphmatch::internal::cheapest

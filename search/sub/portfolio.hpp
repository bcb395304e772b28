#pragma once

#include <graphmatch/model/sub/model.hpp>
#include <graphmatch/search/run/run.hpp>

namespace graphmatch::internal::sub {

/// Looks for one solution with several complete searches that take turns of growing length. Most cases are easy, so
/// the cheapest starts alone, and each other joins only once the work so far is worth its preparation.
void decide_by_portfolio(const SubModel& problem, Run& run);

}  // namespace graphmatch::internal::sub

#pragma once

namespace graphmatch::internal {

/// Rounds to 12 significant digits, but never the whole part, so that sums of decimals come out as people write them.
double tidy_cost(long double cost);

}  // namespace graphmatch::internal

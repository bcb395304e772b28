#pragma once

#include <graphmatch/search/engines/strategy.hpp>

/// Each problem's strategies, which --search and --help read.
namespace graphmatch::internal {

std::span<const Strategy> sub_strategies();
std::span<const Strategy> iso_strategies();
std::span<const Strategy> mcs_strategies();
std::span<const Strategy> sim_strategies();
std::span<const Strategy> ged_strategies();
std::span<const Strategy> weighted_strategies();

}  // namespace graphmatch::internal

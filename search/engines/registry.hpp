#pragma once

#include <graphmatch/search/engines/strategy.hpp>

#include <vector>

/// Each problem's strategies, which --search and --help read.
namespace graphmatch::internal {

std::span<const Strategy> sub_strategies();
std::span<const Strategy> iso_strategies();
std::span<const Strategy> mcs_strategies();
std::span<const Strategy> sim_strategies();
std::span<const Strategy> ged_strategies();
std::span<const Strategy> weighted_strategies();

/// Those that serve every problem: the files of search/strategies/, and what programs have registered.
std::vector<Strategy> registered_strategies();
std::vector<std::string_view> variable_order_names();
std::vector<std::string_view> value_order_names();

/// Among the problem's own and the registered ones. Throws a UsageError that lists them if none has the name.
const Strategy& find_strategy(std::span<const Strategy> own, std::string_view name);

}  // namespace graphmatch::internal

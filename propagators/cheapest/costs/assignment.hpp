#pragma once

#include <graphmatch/support/cancellation.hpp>

#include <optional>
#include <span>
#include <vector>

namespace graphmatch::internal::cheapest {

struct Assignment {
  /// By row.
  std::vector<int> columns;
  /// By column, its dual value: at least 0, and 0 if it is unused. With these added, each row has its cheapest column.
  std::vector<double> prices;
  double cost = 0;
};

/// Gives each row a column of its own at the least total cost, by shortest augmenting paths. Costs come row by row, and
/// an infinite one bars the pair. Unlike qap::Assignment, it takes real numbers and spare columns. Nothing is returned
/// if there is no way, or once `stop` is requested.
std::optional<Assignment> cheapest_assignment(std::span<const double> costs, int rows, int columns,
                                              const Cancellation* stop = nullptr);

}  // namespace graphmatch::internal::cheapest

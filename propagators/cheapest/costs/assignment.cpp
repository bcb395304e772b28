#include <graphmatch/propagators/cheapest/costs/assignment.hpp>
#include <graphmatch/propagators/store/context.hpp>

#include <numeric>
#include <utility>

namespace graphmatch::internal::cheapest {

std::optional<Assignment> cheapest_assignment(std::span<const double> costs, int rows, int columns,
                                              const Cancellation* stop) {
  constexpr int none = -1;
  Assignment result{std::vector<int>(rows, none), std::vector<double>(columns, 0)};
  std::vector<int> row_of(columns, none);
  std::vector<int> reached_from(columns);
  std::vector<int> order(columns);  // the columns still to be reached, then the others
  std::vector<double> distance(columns);
  std::iota(order.begin(), order.end(), 0);
  const auto priced = [&](int row, int column) {
    return costs[std::size_t{1} * row * columns + column] + result.prices[column];
  };
  for (int start = 0; start < rows; ++start) {
    if (stop != nullptr && stop->requested()) return std::nullopt;
    std::fill(distance.begin(), distance.end(), infinity);
    int open = columns;
    int nearest = none;
    for (int row = start; row != none; row = row_of[nearest]) {
      if (open == 0) return std::nullopt;
      const double offset = row == start ? 0 : distance[nearest] - priced(row, nearest);
      int place = 0;
      for (int i = 0; i < open; ++i) {
        const int column = order[i];
        if (const double length = offset + priced(row, column); length < distance[column]) {
          distance[column] = length;
          reached_from[column] = row;
        }
        const double least = distance[order[place]];
        if (distance[column] < least || (distance[column] == least && row_of[column] == none)) place = i;
      }
      nearest = order[place];
      if (distance[nearest] == infinity) return std::nullopt;
      std::swap(order[place], order[--open]);
    }
    for (int i = open; i < columns; ++i)
      result.prices[order[i]] += std::max(0.0, distance[nearest] - distance[order[i]]);
    for (int column = nearest; column != none;) {
      row_of[column] = reached_from[column];
      column = std::exchange(result.columns[row_of[column]], column);
    }
  }
  for (int row = 0; row < rows; ++row) result.cost += costs[std::size_t{1} * row * columns + result.columns[row]];
  return result;
}

}  // namespace graphmatch::internal::cheapest

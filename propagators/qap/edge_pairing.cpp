#include <graphmatch/propagators/qap/edge_pairing.hpp>

#include <algorithm>
#include <limits>

namespace graphmatch::internal::qap {
namespace {

using Real = long double;

// Up to this size, rows for the edges that are left over cost little time. They spare a subtraction, in which a huge
// cost that forbids an edit would take the digits of the others.
constexpr int largest_square = 16;

// The Hungarian method. Unlike Assignment it takes real costs and any size, and keeps no matrix.
template <class Cost>
std::vector<int> row_of_each_column(int rows, int columns, const Cost& cost) {
  struct Column {
    Real price = 0;
    Real distance = 0;
    int parent = -1;
    bool closed = false;
  };
  std::vector<Column> state(columns);
  std::vector<Real> row_price(rows, 0);
  std::vector<int> row_of(columns, -1);
  for (int start = 0; start < rows; ++start) {
    for (Column& column : state) column = {column.price, std::numeric_limits<Real>::infinity()};
    int last = -1;
    Real reach = 0;
    for (int i = start; i >= 0; i = row_of[last]) {
      int nearest = -1;
      // A free column wins a tie, so that like edges take one step each.
      const auto rank = [&](int j) { return std::pair(state[j].distance, row_of[j] >= 0); };
      for (int j = 0; j < columns; ++j) {
        if (state[j].closed) continue;
        const Real distance = reach + cost(i, j) - row_price[i] - state[j].price;
        if (distance < state[j].distance) state[j] = {state[j].price, distance, last};
        if (nearest < 0 || rank(j) < rank(nearest)) nearest = j;
      }
      last = nearest;
      reach = state[last].distance;
      state[last].closed = true;
    }
    row_price[start] = reach;
    for (int j = 0; j < columns; ++j) {
      if (!state[j].closed || j == last) continue;
      state[j].price -= reach - state[j].distance;
      row_price[row_of[j]] += reach - state[j].distance;
    }
    for (int j = last; j >= 0; j = state[j].parent) row_of[j] = state[j].parent < 0 ? start : row_of[state[j].parent];
  }
  return row_of;
}

}  // namespace

EdgePairs cheapest_pairing(std::span<const Edge> of_first, std::span<const Edge> of_second,
                           const std::function<double(Edge, Edge)>& cost) {
  if (of_first.empty() || of_second.empty()) return {};
  if (of_first.size() == 1 && of_second.size() == 1) return {{of_first[0], of_second[0]}};
  const bool swapped = of_first.size() > of_second.size();
  const std::span<const Edge> few = swapped ? of_second : of_first;
  const std::span<const Edge> many = swapped ? of_first : of_second;
  const auto pair_at = [&](int i, int j) {
    const Edge own = i < few.size() ? few[i] : no_edge;
    return swapped ? std::pair(many[j], own) : std::pair(own, many[j]);
  };
  const int columns = static_cast<int>(many.size());
  const int rows = columns <= largest_square ? columns : static_cast<int>(few.size());
  std::vector<Real> left_over(columns, 0);
  if (rows < columns) {
    for (int j = 0; j < columns; ++j) left_over[j] = std::apply(cost, pair_at(rows, j));
    const Real least = std::ranges::min(left_over);
    for (Real& value : left_over) value -= least;
  }
  const std::vector<int> row_of =
      row_of_each_column(rows, columns, [&](int i, int j) { return std::apply(cost, pair_at(i, j)) - left_over[j]; });
  EdgePairs pairs;
  for (int j = 0; j < columns; ++j) {
    if (row_of[j] >= 0 && row_of[j] < few.size()) pairs.push_back(pair_at(row_of[j], j));
  }
  return pairs;
}

}  // namespace graphmatch::internal::qap

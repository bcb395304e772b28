#include <graphmatch/model/cheapest/check.hpp>

#include <algorithm>
#include <cmath>
#include <limits>
#include <utility>

namespace graphmatch::internal::cheapest {
namespace {

constexpr long double barred = std::numeric_limits<long double>::infinity();

using Table = std::vector<std::vector<long double>>;

long double number_or(const Attribute* attribute, double usual) {
  return attribute != nullptr ? attribute->number().value_or(usual) : usual;
}

// The least sum with a column of its own for each row. Each row in turn enters by the cheapest chain of displacements,
// which Bellman and Ford's method finds.
long double least_pairing(const Table& table, std::size_t columns) {
  constexpr int none = -1;
  if (table.size() > columns) return barred;
  std::vector<int> row_at(columns, none);
  for (int row = 0; row < table.size(); ++row) {
    std::vector<long double> cost = table[row];
    std::vector<int> previous(columns, none);
    for (bool improved = true; std::exchange(improved, false);) {
      for (int from = 0; from < columns; ++from) {
        for (int to = 0; row_at[from] != none && to < columns; ++to) {
          const long double leaves = table[row_at[from]][from];
          const long double enters = table[row_at[from]][to];
          // Rounding must not pass for a gain, or a chain could run in a circle.
          const long double noise = 1e-17L * (std::abs(cost[from]) + std::abs(leaves) + std::abs(enters));
          if (cost[from] - leaves + enters + noise >= cost[to]) continue;
          cost[to] = cost[from] - leaves + enters;
          previous[to] = from;
          improved = true;
        }
      }
    }
    int end = none;
    for (int column = 0; column < columns; ++column) {
      if (row_at[column] == none && (end == none || cost[column] < cost[end])) end = column;
    }
    if (cost[end] == barred) return barred;
    for (; end != none; end = previous[end]) row_at[end] = previous[end] == none ? row : row_at[previous[end]];
  }
  long double total = 0;
  for (std::size_t column = 0; column < columns; ++column)
    total += row_at[column] == none ? 0 : table[row_at[column]][column];
  return total;
}

}  // namespace

long double term_of(const GraphPair& graphs, const std::string& attribute, Edge e, Edge f) {
  return number_or(graphs.unbundled().first().edge_attribute(e, attribute), 1) *
         number_or(graphs.unbundled().second().edge_attribute(f, attribute), 0);
}

double objective_of(const GraphPair& graphs, Morphism morphism, const std::string& attribute, bool maximize,
                    const Mapping& mapping, std::span<const Edge> left_out) {
  const GraphPair& plain = graphs.unbundled();
  const int sign = maximize ? -1 : 1;
  const auto landing = [&](std::span<const Edge> own, Vertex x, Vertex y) {
    const std::span<const Edge> images = graphs.second_edges_between(x, y);
    Table table;
    for (const Edge e : own) {
      table.emplace_back();
      for (const Edge f : images)
        table.back().push_back(plain.edges_match(e, f) ? sign * term_of(graphs, attribute, e, f) : barred);
    }
    return least_pairing(table, images.size());
  };
  long double total = 0;
  for (const auto& [a, x] : mapping) {
    total += sign * number_or(plain.first().vertex_attribute(a, attribute), 1) *
             number_or(plain.second().vertex_attribute(x, attribute), 0);
  }
  for (Edge e = 0; e < plain.first().edge_count(); ++e) {
    const auto [a, b] = plain.first().ends(e);
    const std::span<const Edge> own = graphs.first_edges_between(a, b);
    if (own.front() != e || std::ranges::binary_search(left_out, e)) continue;
    const Vertex x = mapping[a].second;
    const Vertex y = mapping[b].second;
    total += std::min(landing(own, x, y), morphism == Morphism::d_morphism ? landing(own, y, x) : barred);
  }
  return static_cast<double>(sign * total);
}

}  // namespace graphmatch::internal::cheapest

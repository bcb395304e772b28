#include <graphmatch/propagators/symmetry/anchors.hpp>
#include <graphmatch/propagators/symmetry/key.hpp>

#include <algorithm>
#include <array>
#include <numeric>
#include <tuple>

namespace graphmatch::internal {

Anchors find_anchors(const Graph& graph, std::span<const int> class_by_set, std::span<const int> colours) {
  const int n = graph.vertex_count();
  std::vector<std::array<int, 5>> kinds(n);
  for (Vertex v = 0; v < n; ++v) {
    kinds[v] = {colours.empty() ? 0 : colours[v], class_by_set[graph.vertex_label_set(v)],
                edge_colour(graph, class_by_set, graph.loop(v)), static_cast<int>(graph.out(v).size()),
                static_cast<int>(graph.in(v).size())};
  }
  std::vector<Vertex> order(n);
  std::iota(order.begin(), order.end(), 0);
  std::ranges::stable_sort(order, [&](Vertex left, Vertex right) { return kinds[left] < kinds[right]; });

  Anchors anchors{std::vector<int>(n), std::vector<char>(n)};
  for (int i = 0; i < n; ++i) {
    const auto differs = [&](int j) { return j < 0 || j == n || kinds[order[j]] != kinds[order[i]]; };
    anchors.is_anchor[order[i]] = differs(i - 1) && differs(i + 1) ? 1 : 0;
  }
  // An undirected graph must get the same colours as the one with both arcs, so it too goes both ways.
  std::vector<std::vector<std::pair<int, int>>> ties(n);
  const auto tie = [&](int anchor, std::span<const Vertex> ends, std::span<const Edge> edges, int sign) {
    for (std::size_t i = 0; i < ends.size(); ++i) {
      if (anchors.is_anchor[ends[i]] != 0) continue;
      ties[ends[i]].emplace_back(anchor, sign * edge_colour(graph, class_by_set, edges[i]));
    }
  };
  for (int i = 0; i < n; ++i) {
    if (anchors.is_anchor[order[i]] == 0) continue;
    tie(i, graph.out(order[i]), graph.out_edges(order[i]), 1);
    tie(i, graph.in(order[i]), graph.in_edges(order[i]), -1);
  }

  const auto before = [&](Vertex left, Vertex right) {
    return std::tie(kinds[left], ties[left]) < std::tie(kinds[right], ties[right]);
  };
  if (!std::ranges::is_sorted(order, before)) std::ranges::stable_sort(order, before);
  for (int i = 1; i < n; ++i)
    anchors.colours[order[i]] = before(order[i - 1], order[i]) ? i : anchors.colours[order[i - 1]];
  return anchors;
}

}  // namespace graphmatch::internal

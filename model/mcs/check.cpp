#include <graphmatch/model/mcs/check.hpp>

#include <algorithm>
#include <iterator>

namespace graphmatch::internal {
namespace {

std::size_t edges_within(const Graph& graph, const Mapping& mapping, Vertex Pair::*side) {
  std::vector<bool> inside(graph.vertex_count(), false);
  for (const Pair& pair : mapping) inside[pair.*side] = true;
  std::size_t count = 0;
  for (Edge e = 0; e < graph.edge_count(); ++e) count += inside[graph.ends(e).source] && inside[graph.ends(e).target];
  return count;
}

}  // namespace

std::vector<std::pair<Edge, Edge>> common_edges(const GraphPair& graphs, const Mapping& mapping) {
  const std::vector<Vertex> image = check_injection(graphs, mapping);
  for (const auto& [a, x] : mapping) require_valid(graphs.vertices_match(a, x), "pairs vertices that are not alike");
  const GraphPair& given = graphs.unbundled();
  std::vector<std::pair<Edge, Edge>> pairs;
  for (Edge e = 0; e < given.first().edge_count(); ++e) {
    const auto [a, b] = given.first().ends(e);
    if (image[a] == unmatched || image[b] == unmatched) continue;
    const std::span<const Edge> own = graphs.first_edges_between(a, b);
    const std::span<const Edge> others = graphs.second_edges_between(image[a], image[b]);
    if (own.front() != e || others.empty()) continue;
    if (own.size() > 1 || others.size() > 1) {
      std::ranges::copy(graphs.pair_edges(own, others), std::back_inserter(pairs));
    } else if (given.edges_match(e, others.front())) {
      pairs.emplace_back(e, others.front());
    }
  }
  return pairs;
}

int check_mcs(const GraphPair& graphs, const Mapping& mapping, McsVariant variant) {
  const GraphPair& given = graphs.unbundled();
  std::vector<Ends> common;
  for (const auto& [e, f] : common_edges(graphs, mapping)) common.push_back(given.first().ends(e));
  if (!variant.edges) {
    require_valid(edges_within(given.first(), mapping, &Pair::first) == common.size() &&
                      edges_within(given.second(), mapping, &Pair::second) == common.size(),
                  "is not a common induced subgraph");
  }
  if (variant.connected) (variant.edges ? check_joined_by_edges : check_connected)(graphs, mapping, common);
  return static_cast<int>(variant.edges ? common.size() : mapping.size());
}

}  // namespace graphmatch::internal

#include <graphmatch/heuristics/expansion/orders.hpp>

#include <algorithm>
#include <tuple>

namespace graphmatch::internal::expansion {
namespace {

// Sorted.
Mapping candidates_at(const DomainView& node, const GraphPair& graphs) {
  const Mapping mapping = node.mapping();
  std::vector<bool> taken(graphs.second().vertex_count(), false);
  for (const auto& [a, x] : mapping) taken[x] = true;
  Mapping candidates;
  for (const auto& [a, x] : mapping) {
    for (const Edge e : graphs.first().out_edges(a)) {
      for (const Edge f : graphs.second().out_edges(x)) {
        const Pair pair{graphs.first().ends(e).target, graphs.second().ends(f).target};
        if (!taken[pair.second] && graphs.edges_match(e, f)) candidates.push_back(pair);
      }
    }
  }
  std::ranges::sort(candidates);
  return candidates;
}

}  // namespace

VariableOrder nearest_candidate_order(const GraphPair& graphs, const Measures& measures) {
  return [&](const DomainView& node, std::span<const Vertex> open) {
    Mapping candidates = candidates_at(node, graphs);
    std::erase_if(candidates, [&](Pair pair) { return !std::ranges::binary_search(open, pair.first); });
    if (candidates.empty()) return std::ranges::max(open, {}, [&](Vertex a) { return measures.subgraph_size(a); });
    return std::ranges::min(candidates, {}, [&](Pair pair) { return measures.distance(pair); }).first;
  };
}

ValueOrder nearest_image_order(const GraphPair& graphs, const Measures& measures) {
  return [&](const DomainView& node, Vertex a, std::span<Vertex> images) {
    const Mapping candidates = candidates_at(node, graphs);
    std::vector<std::tuple<bool, double, Vertex>> ranks;
    for (const Vertex x : images) {
      if (x != unmatched)
        ranks.emplace_back(!std::ranges::binary_search(candidates, Pair{a, x}), measures.distance({a, x}), x);
    }
    std::ranges::sort(ranks);
    for (std::size_t i = 0; i < ranks.size(); ++i) images[i] = std::get<Vertex>(ranks[i]);
  };
}

}  // namespace graphmatch::internal::expansion

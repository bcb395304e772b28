#include <graphmatch/model/rings/check.hpp>
#include <graphmatch/support/numbers/disjoint_sets.hpp>

namespace graphmatch::internal::rings {

RingChecker::RingChecker(const Graph& first, const Graph& second, const Comparison& comparison, McsVariant variant,
                         RingRules rules)
    : graphs_(first, second, comparison, LabelRule::equal, ParallelEdges::bijection),
      variant_(variant),
      rules_(rules),
      first_(first),
      second_(second) {}

RingChecker::Common RingChecker::sorted_edges(const Mapping& mapping) const {
  const Graph& first = graphs_.unbundled().first();
  const Graph& second = graphs_.unbundled().second();
  const bool has_rules = rules_.ring_matches_ring || rules_.complete_rings;
  const std::vector<std::pair<Edge, Edge>> pairs = common_edges(graphs_, mapping);
  std::vector<char> alike(first.edge_count(), 0);
  for (const auto& [e, f] : pairs)
    alike[e] = static_cast<char>(!has_rules || first_.on_ring(first.ends(e)) == second_.on_ring(second.ends(f)));
  const RingSystems shared(first, [&](Edge e) { return alike[e] != 0; });
  Common edges;
  for (const auto& [e, f] : pairs) {
    const Ends ends = first.ends(e);
    const bool is_open = rules_.complete_rings && first_.on_ring(ends) && !shared.on_ring(ends);
    (alike[e] != 0 && !is_open ? edges.kept : edges.refused).push_back(ends);
  }
  return edges;
}

std::vector<Ends> RingChecker::common(const Mapping& mapping) const { return sorted_edges(mapping).kept; }

int RingChecker::check(const Mapping& mapping) const {
  const Common edges = sorted_edges(mapping);
  for (const auto& [a, x] : mapping) {
    require_valid(!rules_.ring_matches_ring || first_.on_ring(a) == second_.on_ring(x),
                  "pairs a vertex on a ring with one on none");
  }
  if (!variant_.edges) {
    check_mcs(graphs_, mapping, {});
    require_valid(edges.refused.empty(), "breaks a ring, or pairs an edge on a ring with one on none");
  }
  if (variant_.connected) (variant_.edges ? check_joined_by_edges : check_connected)(graphs_, mapping, edges.kept);
  return static_cast<int>(variant_.edges ? edges.kept.size() : mapping.size());
}

Mapping RingChecker::trimmed(Mapping mapping) const {
  const int size = graphs_.first().vertex_count();
  Common edges = sorted_edges(mapping);
  while (!variant_.edges && !edges.refused.empty()) {
    std::vector<int> degrees(size, 0);
    std::vector<char> dropped(size, 0);
    for (const auto& [a, b] : edges.kept) ++degrees[a], ++degrees[b];
    for (const auto& [a, b] : edges.refused) {
      if (dropped[a] == 0 && dropped[b] == 0) dropped[degrees[a] < degrees[b] ? a : b] = 1;
    }
    std::erase_if(mapping, [&](Pair pair) { return dropped[pair.first] != 0; });
    edges = sorted_edges(mapping);
  }
  if (!variant_.connected || mapping.empty()) return mapping;
  DisjointSets pieces(size);
  for (const auto& [a, b] : edges.kept) pieces.unite(a, b);
  std::vector<int> scores(size, 0);
  if (variant_.edges) {
    for (const Ends ends : edges.kept) ++scores[pieces.find(ends.source)];
  } else {
    for (const Pair pair : mapping) ++scores[pieces.find(pair.first)];
  }
  const auto best = std::ranges::max_element(scores) - scores.begin();
  std::erase_if(mapping, [&](Pair pair) { return pieces.find(pair.first) != best || scores[best] == 0; });
  return mapping;
}

}  // namespace graphmatch::internal::rings

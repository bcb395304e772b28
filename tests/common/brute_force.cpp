#include <graphmatch/tests/common/brute_force.hpp>

#include <algorithm>
#include <bit>
#include <set>

namespace graphmatch::testing {

void for_each_mapping(const Graph& first, const Graph& second, Functions kind,
                      const std::function<void(const Mapping&)>& visit) {
  Mapping mapping;
  std::vector<int> uses(second.vertex_count(), 0);
  const std::function<void(Vertex)> extend = [&](Vertex a) {
    if (a == first.vertex_count()) return visit(mapping);
    for (Vertex x = 0; x < second.vertex_count(); ++x) {
      if (uses[x] > 0 && kind != Functions::all) continue;
      ++uses[x];
      mapping.push_back({a, x});
      extend(a + 1);
      mapping.pop_back();
      --uses[x];
    }
    if (kind == Functions::partial_injective) extend(a + 1);
  };
  extend(0);
}

std::vector<Edge> edges_between(const Graph& graph, Vertex u, Vertex v) {
  std::vector<Edge> edges;
  for (Edge e = 0; e < graph.edge_count(); ++e) {
    if (graph.ends(e) == Ends{u, v} || (!graph.directed() && graph.ends(e) == Ends{v, u})) edges.push_back(e);
  }
  return edges;
}

int most_matching_edges(const Graph& first, const Graph& second, const Comparison& comparison, Ends ab, Ends xy) {
  const std::vector<Edge> own = edges_between(first, ab.source, ab.target);
  const std::vector<Edge> others = edges_between(second, xy.source, xy.target);
  const auto match = [&](Edge e, Edge f) {
    const LabelSet& left = first.edge_labels(e);
    const LabelSet& right = second.edge_labels(f);
    if (comparison.edges && !comparison.edges(e, f)) return false;
    if (comparison.labels == LabelRule::equal) return left == right;
    return comparison.labels == LabelRule::ignore ||
           std::includes(right.begin(), right.end(), left.begin(), left.end());
  };
  // The sets of the other edges that some pairing takes, as bits.
  std::set<std::uint64_t> taken = {0};
  int most = 0;
  for (const Edge e : own) {
    for (const std::uint64_t before : std::vector(taken.begin(), taken.end())) {
      for (std::size_t i = 0; i < others.size(); ++i) {
        if (!match(e, others[i])) continue;
        taken.insert(before | std::uint64_t{1} << i);
        most = std::max(most, std::popcount(before | std::uint64_t{1} << i));
      }
    }
  }
  return most;
}

bool obeys(const Mapping& mapping, const SideConstraints& constraints) {
  const auto has = [](const auto& items, auto item) { return std::count(items.begin(), items.end(), item) > 0; };
  bool obeyed = true;
  for (const Pair pin : constraints.pins) obeyed &= has(mapping, pin);
  for (const Pair pair : mapping) {
    obeyed &= !has(constraints.forbidden, pair);
    for (const auto& [vertex, images] : constraints.allowed) obeyed &= vertex != pair.first || has(images, pair.second);
    for (const auto& [earlier, later] : constraints.order) {
      for (const Pair other : mapping)
        obeyed &= pair.first != earlier || other.first != later || pair.second < other.second;
    }
  }
  for (const SideConstraints::Condition& condition : constraints.conditions) {
    std::vector<Vertex> images;
    const std::function<void()> try_all = [&] {
      if (images.size() == condition.vertices.size()) return void(obeyed &= condition.holds(images));
      for (const Pair pair : mapping) {
        if (pair.first != condition.vertices[images.size()]) continue;
        images.push_back(pair.second);
        try_all();
        images.pop_back();
      }
    };
    try_all();
  }
  return obeyed;
}

}  // namespace graphmatch::testing

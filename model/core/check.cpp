#include <graphmatch/model/core/check.hpp>

#include <algorithm>
#include <numeric>

namespace graphmatch::internal {
namespace {

bool has_vertex(const Graph& graph, Vertex v) { return v >= 0 && v < graph.vertex_count(); }

bool has_pair(const GraphPair& graphs, Pair pair) {
  return has_vertex(graphs.first(), pair.first) && has_vertex(graphs.second(), pair.second);
}

template <class Value>
bool has_repeats(std::vector<Value> values) {
  if (!std::is_sorted(values.begin(), values.end())) std::sort(values.begin(), values.end());
  return std::adjacent_find(values.begin(), values.end()) != values.end();
}

std::span<const Pair> pairs_of(const Mapping& sorted, Vertex a) {
  return {std::lower_bound(sorted.begin(), sorted.end(), Pair{a, 0}),
          std::lower_bound(sorted.begin(), sorted.end(), Pair{a + 1, 0})};
}

}  // namespace

void check_relation(const GraphPair& graphs, const Mapping& mapping) {
  for (const Pair pair : mapping) require_valid(has_pair(graphs, pair), "names an unknown vertex");
  require_valid(!has_repeats(mapping), "lists a pair twice");
}

std::vector<Vertex> check_function(const GraphPair& graphs, const Mapping& mapping) {
  check_relation(graphs, mapping);
  std::vector<Vertex> image(graphs.first().vertex_count(), unmatched);
  for (const auto& [a, x] : mapping) {
    require_valid(image[a] == unmatched, "gives a vertex two images");
    image[a] = x;
  }
  return image;
}

std::vector<Vertex> check_injection(const GraphPair& graphs, const Mapping& mapping) {
  std::vector<Vertex> image = check_function(graphs, mapping);
  std::vector<Vertex> used = image;
  std::erase(used, unmatched);
  require_valid(!has_repeats(std::move(used)), "is not one-to-one");
  return image;
}

void check_connected(const GraphPair& graphs, const Mapping& mapping, const std::vector<Ends>& edges) {
  std::vector<Vertex> parent(graphs.first().vertex_count());
  std::iota(parent.begin(), parent.end(), 0);
  const auto root = [&](Vertex v) {
    while (parent[v] != v) v = parent[v] = parent[parent[v]];
    return v;
  };
  for (const auto& [a, b] : edges) parent[root(a)] = root(b);
  for (const Pair pair : mapping) require_valid(root(pair.first) == root(mapping.front().first), "is not connected");
}

void check_joined_by_edges(const GraphPair& graphs, const Mapping& mapping, const std::vector<Ends>& edges) {
  check_connected(graphs, mapping, edges);
  require_valid(mapping.empty() || !edges.empty(), "pairs a vertex that is on no common edge");
}

void check_side_constraints(const SideConstraints& constraints, const Mapping& mapping) {
  const auto holds = [&](Pair pair) { return std::binary_search(mapping.begin(), mapping.end(), pair); };
  for (const Pair pin : constraints.pins) require_valid(holds(pin), "lacks a pinned pair");
  for (const Pair pair : constraints.forbidden) require_valid(!holds(pair), "holds a forbidden pair");
  for (const auto& [a, images] : constraints.allowed) {
    for (const Pair pair : pairs_of(mapping, a)) {
      require_valid(std::count(images.begin(), images.end(), pair.second) > 0, "uses an image that is not allowed");
    }
  }
  for (const auto& [earlier, later] : constraints.order) {
    const auto low = pairs_of(mapping, earlier);
    const auto high = pairs_of(mapping, later);
    require_valid(low.empty() || high.empty() || low.back().second < high.front().second, "breaks an order");
  }
}

void validate_side_constraints(const SideConstraints& constraints, const GraphPair& graphs) {
  const auto require = [](bool exists) {
    if (!exists) throw UsageError("a side constraint names a vertex that does not exist");
  };
  for (const Pair pair : constraints.pins) require(has_pair(graphs, pair));
  for (const Pair pair : constraints.forbidden) require(has_pair(graphs, pair));
  for (const auto& [a, images] : constraints.allowed) {
    require(has_vertex(graphs.first(), a));
    for (const Vertex x : images) require(has_vertex(graphs.second(), x));
  }
  for (const auto& [earlier, later] : constraints.order) {
    require(has_vertex(graphs.first(), earlier) && has_vertex(graphs.first(), later));
    if (earlier == later) throw UsageError("an order needs two different vertices");
  }
}

}  // namespace graphmatch::internal

#include <graphmatch/instances/graph/sorted_mapping.hpp>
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

// Tries each partner of the next vertex; a vertex that is named twice keeps the partner that it has.
bool meets(const SideConstraints::Condition& condition, const Mapping& mapping, std::vector<Vertex>& images) {
  if (images.size() == condition.vertices.size()) return condition.holds(images);
  const Vertex a = condition.vertices[images.size()];
  const std::size_t first_place = std::ranges::find(condition.vertices, a) - condition.vertices.begin();
  return std::ranges::all_of(pairs_with(mapping, a), [&](Pair pair) {
    if (first_place < images.size() && images[first_place] != pair.second) return true;
    images.push_back(pair.second);
    const bool met = meets(condition, mapping, images);
    images.pop_back();
    return met;
  });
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

const char* broken_side_constraint(const SideConstraints& constraints, const Mapping& mapping) {
  const auto holds = [&](Pair pair) { return std::binary_search(mapping.begin(), mapping.end(), pair); };
  if (!std::ranges::all_of(constraints.pins, holds)) return "lacks a pinned pair";
  if (std::ranges::any_of(constraints.forbidden, holds)) return "holds a forbidden pair";
  for (const auto& [a, images] : constraints.allowed) {
    for (const Pair pair : pairs_with(mapping, a)) {
      // Long lists tend to be sorted, and then need no scan.
      if (std::ranges::binary_search(images, pair.second)) continue;
      if (std::ranges::find(images, pair.second) == images.end()) return "uses an image that is not allowed";
    }
  }
  for (const auto& [earlier, later] : constraints.order) {
    const auto low = pairs_with(mapping, earlier);
    const auto high = pairs_with(mapping, later);
    if (!low.empty() && !high.empty() && low.back().second >= high.front().second) return "breaks an order";
  }
  std::vector<Vertex> images;
  for (const SideConstraints::Condition& condition : constraints.conditions) {
    if (!meets(condition, mapping, images)) return "breaks a condition";
  }
  return nullptr;
}

void check_side_constraints(const SideConstraints& constraints, const Mapping& mapping) {
  if (const char* complaint = broken_side_constraint(constraints, mapping)) throw InvalidMapping(complaint);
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
  for (const auto& [vertices, holds] : constraints.conditions) {
    if (vertices.empty() || !holds) throw UsageError("a condition needs a test, and at least one vertex");
    for (const Vertex a : vertices) require(has_vertex(graphs.first(), a));
  }
}

}  // namespace graphmatch::internal

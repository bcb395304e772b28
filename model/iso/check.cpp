#include <graphmatch/model/core/edge_pairing.hpp>
#include <graphmatch/model/iso/check.hpp>

#include <algorithm>

namespace graphmatch::internal {

std::vector<Vertex> check_isomorphism(const GraphPair& pair, const Mapping& mapping) {
  const GraphPair& graphs = pair.unbundled();
  const Graph& first = graphs.first();
  const Graph& second = graphs.second();
  std::vector<Vertex> image = check_injection(graphs, mapping);
  require_valid(mapping.size() == first.vertex_count() && mapping.size() == second.vertex_count(),
                "is not a bijection");
  require_valid(first.edge_count() == second.edge_count(), "joins graphs with different numbers of edges");
  for (const auto& [a, x] : mapping) require_valid(graphs.vertices_match(a, x), "pairs vertices that do not match");
  if (first.has_parallel_edges() || second.has_parallel_edges()) {
    for (Edge e = 0; e < first.edge_count(); ++e) {
      const auto [a, b] = first.ends(e);
      require_valid(first.find_edge(a, b) != e || all_edges_paired(graphs, {a, b}, {image[a], image[b]}, true),
                    "does not pair the edges one to one");
    }
    return image;
  }
  const auto check_edge = [&](Edge e, Edge f) {
    require_valid(f != no_edge, "loses an edge");
    require_valid(graphs.edges_match(e, f), "pairs edges that do not match");
  };
  std::vector<Edge> edge_to(second.vertex_count(), no_edge);
  for (const auto& [a, x] : mapping) {
    if (first.loop(a) != no_edge) check_edge(first.loop(a), second.loop(x));
    const auto targets = second.out(x);
    for (std::size_t i = 0; i < targets.size(); ++i) edge_to[targets[i]] = second.out_edges(x)[i];
    const auto ends = first.out(a);
    for (std::size_t i = 0; i < ends.size(); ++i) check_edge(first.out_edges(a)[i], edge_to[image[ends[i]]]);
    for (const Vertex y : targets) edge_to[y] = no_edge;
  }
  return image;
}

void check_cyclic_orders(const Rotation& first, const Rotation& second, const std::vector<Vertex>& image, bool mirror) {
  bool kept = true;
  bool reversed = mirror;
  std::vector<Vertex> mapped;
  std::vector<Vertex> wanted;
  for (Vertex a = 0; a < image.size(); ++a) {
    if (first.degree(a) < 3) continue;
    mapped.clear();
    wanted.clear();
    for (int i = 0; i < first.degree(a); ++i) {
      mapped.push_back(image[first.head(first.first_dart(a) + i)]);
      wanted.push_back(second.head(second.first_dart(image[a]) + i));
    }
    std::rotate(mapped.begin(), std::find(mapped.begin(), mapped.end(), wanted.front()), mapped.end());
    kept = kept && mapped == wanted;
    reversed = reversed && std::equal(mapped.begin() + 1, mapped.end(), wanted.rbegin());
  }
  require_valid(kept || reversed, "breaks a cyclic order");
}

}  // namespace graphmatch::internal

#pragma once

#include <graphmatch/instances/graph.hpp>

namespace graphmatch::internal {

/// Visits the vertices of each connected component, as a span. Arcs connect both ways. Vertices that are marked
/// in `alone` count as having no edges.
template <class Visit>
void for_each_component(const Graph& graph, const Visit& visit, std::span<const char> alone = {}) {
  const std::size_t n = graph.vertex_count();
  std::vector<char> seen(n, 0);
  std::vector<Vertex> reached;
  reached.reserve(n);
  for (Vertex v = 0; v < alone.size(); ++v) {
    if (alone[v] == 0) continue;
    seen[v] = 1;
    reached.push_back(v);
    visit(std::span<const Vertex>(reached).last(1));
  }
  const auto reach = [&](Vertex v) {
    if (seen[v] == 0) reached.push_back(v);
    seen[v] = 1;
  };
  for (Vertex root = 0; reached.size() < n; ++root) {
    if (seen[root] != 0) continue;
    const std::size_t begin = reached.size();
    reach(root);
    for (std::size_t i = begin; i < reached.size() && reached.size() < n; ++i) {
      for (const Vertex w : graph.out(reached[i])) reach(w);
      if (!graph.directed()) continue;
      for (const Vertex w : graph.in(reached[i])) reach(w);
    }
    visit(std::span<const Vertex>(reached).subspan(begin));
  }
}

}  // namespace graphmatch::internal

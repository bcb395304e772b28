#include <graphmatch/instances/graph/bundles.hpp>
#include <graphmatch/propagators/symmetry/twins.hpp>
#include <graphmatch/support/numbers/random.hpp>

#include <algorithm>
#include <numeric>

namespace graphmatch::internal {
namespace {

int labels_or_none(const Graph& graph, Edge e) { return e == no_edge ? -1 : graph.edge_label_set(e); }

bool are_twins(const Graph& graph, Vertex u, Vertex v) {
  const auto alike = [&](Edge e, Edge f) { return labels_or_none(graph, e) == labels_or_none(graph, f); };
  if (graph.vertex_label_set(u) != graph.vertex_label_set(v) || !alike(graph.loop(u), graph.loop(v)) ||
      graph.out(u).size() != graph.out(v).size() || graph.in(u).size() != graph.in(v).size()) {
    return false;
  }
  const auto swapped = [&](Vertex w) { return w == v ? u : w; };
  for (std::size_t i = 0; i < graph.out(u).size(); ++i) {
    if (!alike(graph.out_edges(u)[i], graph.find_edge(v, swapped(graph.out(u)[i])))) return false;
  }
  for (std::size_t i = 0; graph.directed() && i < graph.in(u).size(); ++i) {
    if (!alike(graph.in_edges(u)[i], graph.find_edge(swapped(graph.in(u)[i]), v))) return false;
  }
  return true;
}

}  // namespace

std::vector<Vertex> least_twins(const Graph& graph) {
  if (graph.has_parallel_edges()) return least_twins(bundled(graph, true));
  const int size = graph.vertex_count();
  // A vertex's hash is a sum over its arcs, so that the arcs between two adjacent twins can be taken out again.
  const auto term = [&](Vertex other, Edge e, std::uint64_t outgoing) {
    return mix(static_cast<std::uint64_t>(other + 1) << 32 | (2 * graph.edge_label_set(e) + outgoing));
  };
  std::vector<std::pair<std::uint64_t, Vertex>> hashes(size);
  for (Vertex v = 0; v < size; ++v) {
    std::uint64_t hash = mix(mix(graph.vertex_label_set(v)) + labels_or_none(graph, graph.loop(v)));
    for (std::size_t i = 0; i < graph.out(v).size(); ++i) hash += term(graph.out(v)[i], graph.out_edges(v)[i], 1);
    for (std::size_t i = 0; i < graph.in(v).size(); ++i) hash += term(graph.in(v)[i], graph.in_edges(v)[i], 0);
    hashes[v] = {hash, v};
  }
  std::vector<Vertex> least(size);
  std::iota(least.begin(), least.end(), 0);
  for (Vertex u = 0; u < size; ++u) {
    for (std::size_t i = 0; least[u] == u && i < graph.out(u).size(); ++i) {
      const Vertex v = graph.out(u)[i];
      const Edge e = graph.out_edges(u)[i];
      const auto without = [&](Vertex own, Vertex other) {
        return hashes[own].first - term(other, e, 0) - term(other, e, 1);
      };
      if (v > u && without(u, v) == without(v, u) && are_twins(graph, u, v)) least[v] = u;
    }
  }
  std::sort(hashes.begin(), hashes.end());
  for (int i = 1; i < size; ++i) {
    const Vertex earlier = hashes[i - 1].second;
    if (hashes[i].first == hashes[i - 1].first && are_twins(graph, earlier, hashes[i].second)) {
      least[hashes[i].second] = least[earlier];
    }
  }
  return least;
}

}  // namespace graphmatch::internal

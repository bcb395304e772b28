#include <graphmatch/model/core/check.hpp>
#include <graphmatch/model/core/edge_pairing.hpp>
#include <graphmatch/model/sub/check.hpp>

#include <algorithm>

namespace graphmatch::internal::sub {
namespace {

std::vector<Vertex> successors(const Graph& graph, Vertex v) {
  std::vector<Vertex> result(graph.out(v).begin(), graph.out(v).end());
  if (graph.loop(v) != no_edge) result.push_back(v);
  return result;
}

void check_edges(const GraphPair& graphs, const std::vector<Vertex>& image, bool induced, bool either_way) {
  const bool parallel = graphs.first().has_parallel_edges() || graphs.second().has_parallel_edges();
  for (Edge e = 0; e < graphs.first().edge_count(); ++e) {
    const Ends ends = graphs.first().ends(e);
    if (parallel && graphs.first().find_edge(ends.source, ends.target) != e) continue;
    const auto lands = [&](Vertex a, Vertex b) {
      if (parallel) return all_edges_paired(graphs, ends, {image[a], image[b]}, induced);
      const Edge f = graphs.second().find_edge(image[a], image[b]);
      return f != no_edge && graphs.edges_match(e, f);
    };
    require_valid(lands(ends.source, ends.target) || (either_way && lands(ends.target, ends.source)),
                  parallel ? "does not pair the edges one to one" : "loses an edge");
  }
}

void check_induced(const GraphPair& graphs, const Mapping& mapping, bool either_way) {
  Mapping inverse;
  for (const auto& [a, x] : mapping) inverse.push_back({x, a});
  std::sort(inverse.begin(), inverse.end());
  for (const auto& [a, x] : mapping) {
    for (const Vertex y : successors(graphs.second(), x)) {
      auto back = std::lower_bound(inverse.begin(), inverse.end(), Pair{y, 0});
      for (; back != inverse.end() && back->first == y; ++back) {
        require_valid(graphs.first().find_edge(a, back->second) != no_edge ||
                          (either_way && graphs.first().find_edge(back->second, a) != no_edge),
                      "is not induced");
      }
    }
  }
}

void check_locally_injective(const Graph& pattern, const std::vector<Vertex>& image) {
  for (Vertex a = 0; a < pattern.vertex_count(); ++a) {
    Mapping around;
    for (const Vertex b : successors(pattern, a)) around.push_back({image[b], b});
    for (const Vertex b : pattern.in(a)) around.push_back({image[b], b});
    std::sort(around.begin(), around.end());
    const auto clash = [](Pair left, Pair right) { return left.first == right.first && left.second != right.second; };
    require_valid(std::adjacent_find(around.begin(), around.end(), clash) == around.end(),
                  "gives two neighbours of a vertex one image");
  }
}

void check_arcs_are_covered(const GraphPair& graphs, const std::vector<Vertex>& image) {
  for (Vertex a = 0; a < image.size(); ++a) {
    const std::vector<Vertex> own = successors(graphs.first(), a);
    for (const Vertex y : successors(graphs.second(), image[a])) {
      require_valid(std::any_of(own.begin(), own.end(), [&](Vertex b) { return image[b] == y; }),
                    "leaves an arc from an image without a source");
    }
  }
}

}  // namespace

void check_occurrence(const GraphPair& pair, bool induced, Morphism morphism, const Mapping& mapping) {
  const GraphPair& graphs = pair.unbundled();
  const std::vector<Vertex> image =
      morphism == Morphism::injective ? check_injection(graphs, mapping) : check_function(graphs, mapping);
  require_valid(mapping.size() == image.size(), "leaves a pattern vertex out");
  for (const auto& [a, x] : mapping) require_valid(graphs.vertices_match(a, x), "pairs vertices that do not match");
  const bool either_way = morphism == Morphism::d_morphism;
  check_edges(graphs, image, induced, either_way);
  if (induced) check_induced(graphs, mapping, either_way);
  if (morphism == Morphism::locally_injective) check_locally_injective(graphs.first(), image);
  if (morphism == Morphism::d_morphism) check_arcs_are_covered(graphs, image);
}

}  // namespace graphmatch::internal::sub

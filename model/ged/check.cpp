#include <graphmatch/model/core/check.hpp>
#include <graphmatch/model/ged/check.hpp>
#include <graphmatch/support/numbers/tidy_cost.hpp>

namespace graphmatch::internal {
namespace {

// Each edge's partner: an edge between the images of its ends, unless deleting and inserting is cheaper.
std::vector<Edge> kept_edges(const GraphPair& graphs, const ElementPrices& prices, const std::vector<Vertex>& image) {
  std::vector<Edge> partner(graphs.first().edge_count(), no_edge);
  for (Edge e = 0; e < graphs.first().edge_count(); ++e) {
    const auto [a, b] = graphs.first().ends(e);
    if (image[a] == unmatched || image[b] == unmatched || graphs.first().find_edge(a, b) != e) continue;
    const std::span<const Edge> others = graphs.second_edges_between(image[a], image[b]);
    for (const auto& [own, other] : prices.kept(graphs.first_edges_between(a, b), others)) partner[own] = other;
  }
  return partner;
}

}  // namespace

std::vector<Edit> edits_along(const GraphPair& pair, const EditPrices& prices, const Mapping& mapping) {
  const GraphPair& graphs = pair.unbundled();
  using enum Edit::Operation;
  using enum Edit::Element;
  constexpr Ends absent{unmatched, unmatched};
  const Graph& first = graphs.first();
  const Graph& second = graphs.second();
  const std::vector<Vertex> image = check_injection(graphs, mapping);
  const std::vector<Edge> partner = kept_edges(graphs, prices.edges, image);
  std::vector<bool> vertex_kept(second.vertex_count(), false);
  std::vector<bool> edge_kept(second.edge_count(), false);

  std::vector<Edit> path;
  for (Edge e = 0; e < first.edge_count(); ++e) {
    if (partner[e] != no_edge) continue;
    path.push_back({deletion, edge, first.ends(e), absent, prices.edges.deletion(e), graphs.given_first_edge(e)});
  }
  for (Vertex a = 0; a < first.vertex_count(); ++a) {
    if (image[a] == unmatched) path.push_back({deletion, vertex, {a, a}, absent, prices.vertices.deletion(a)});
  }
  for (const auto& [a, x] : mapping) {
    vertex_kept[x] = true;
    const double cost = prices.vertices.substitution(a, x);
    if (cost > 0 || graphs.first_vertex_class(a) != graphs.second_vertex_class(x)) {
      path.push_back({substitution, vertex, {a, a}, {x, x}, cost});
    }
  }
  for (Edge e = 0; e < first.edge_count(); ++e) {
    const Edge f = partner[e];
    if (f == no_edge) continue;
    edge_kept[f] = true;
    const auto [a, b] = first.ends(e);
    const double cost = prices.edges.substitution(e, f);
    if (cost > 0 || graphs.first_edge_class(e) != graphs.second_edge_class(f)) {
      path.push_back({substitution,
                      edge,
                      {a, b},
                      {image[a], image[b]},
                      cost,
                      graphs.given_first_edge(e),
                      graphs.given_second_edge(f)});
    }
  }
  for (Vertex x = 0; x < second.vertex_count(); ++x) {
    if (!vertex_kept[x]) path.push_back({insertion, vertex, absent, {x, x}, prices.vertices.insertion(x)});
  }
  for (Edge f = 0; f < second.edge_count(); ++f) {
    if (edge_kept[f]) continue;
    path.push_back(
        {insertion, edge, absent, second.ends(f), prices.edges.insertion(f), no_edge, graphs.given_second_edge(f)});
  }
  return path;
}

double check_ged(const GraphPair& graphs, const EditPrices& prices, const Mapping& mapping) {
  long double total = 0;
  for (const Edit& edit : edits_along(graphs, prices, mapping)) total += edit.cost;
  return tidy_cost(total);
}

}  // namespace graphmatch::internal

#include <graphmatch/model/core/check.hpp>
#include <graphmatch/model/weighted/check.hpp>
#include <graphmatch/support/numbers/tidy_cost.hpp>

namespace graphmatch::internal {

double check_weighted(const GraphPair& graphs, const Weights& weights, const Mapping& mapping) {
  const Graph& first = graphs.first();
  const Graph& second = graphs.second();
  const std::vector<Vertex> image = check_injection(graphs, mapping);
  require_valid(mapping.size() == first.vertex_count(), "is not a bijection");
  long double total = 0;
  for (const auto& [a, x] : mapping) {
    require_valid(graphs.vertices_match(a, x), "pairs vertices that do not match");
    total += weights.cost(weights.first().vertices[a], weights.second().vertices[x]);
  }
  double empty_places = edge_places(first) - first.edge_count();
  std::vector<bool> paired(second.edge_count(), false);
  for (Edge e = 0; e < first.edge_count(); ++e) {
    const Edge f = second.find_edge(image[first.ends(e).source], image[first.ends(e).target]);
    const bool alike = f != no_edge && graphs.edges_match(e, f);
    if (alike) paired[f] = true;
    if (f != no_edge && !alike) ++empty_places;  // the loop below takes this place away a second time
    total += weights.cost(weights.first().edges[e], alike ? weights.second().edges[f] : 0);
  }
  for (Edge f = 0; f < second.edge_count(); ++f) {
    if (paired[f]) continue;
    total += weights.cost(0, weights.second().edges[f]);
    --empty_places;
  }
  return tidy_cost(total + empty_places * weights.cost(0, 0));
}

}  // namespace graphmatch::internal

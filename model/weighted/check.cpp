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
  std::vector<Vertex> preimage(second.vertex_count());
  for (const auto& [a, x] : mapping) preimage[x] = a;
  double empty_places = edge_places(first);
  for (Edge e = 0; e < first.edge_count(); ++e) {
    const auto [a, b] = first.ends(e);
    total += weights.place_cost(graphs.first_edges_between(a, b), graphs.second_edges_between(image[a], image[b]));
    --empty_places;
  }
  for (Edge f = 0; f < second.edge_count(); ++f) {
    const auto [x, y] = second.ends(f);
    if (first.find_edge(preimage[x], preimage[y]) != no_edge) continue;
    total += weights.place_cost({}, graphs.second_edges_between(x, y));
    --empty_places;
  }
  return tidy_cost(total + empty_places * weights.cost(0, 0));
}

}  // namespace graphmatch::internal

#include <graphmatch/heuristics/cheapest/orbits.hpp>
#include <graphmatch/instances/builder.hpp>
#include <graphmatch/support/text/text.hpp>

namespace graphmatch::internal::cheapest {
namespace {

Graph weighted_pattern(const Costs& costs, const std::vector<Vertex>& fixed) {
  const GraphPair& graphs = costs.graphs().unbundled();
  const auto label = [](int label_class, double weight) {
    return join(std::array{std::to_string(label_class), format_number(weight)}, " ");
  };
  GraphBuilder builder;
  builder.add_numbered_vertices(costs.pattern_size());
  for (Vertex a = 0; a < costs.pattern_size(); ++a)
    builder.add_vertex_label(a, label(graphs.first_vertex_class(a), costs.weights().vertices[a]));
  for (const Vertex a : fixed) builder.add_vertex_label(a, std::to_string(a));
  for (Edge e = 0; e < graphs.first().edge_count(); ++e) {
    const auto [a, b] = graphs.first().ends(e);
    builder.add_edge_label(graphs.directed() ? builder.add_arc(a, b) : builder.add_edge(a, b),
                           label(graphs.first_edge_class(e), costs.weights().edges[e]));
  }
  return builder.build(Repeats::keep);
}

}  // namespace

PatternOrbits::PatternOrbits(const Costs& costs, const std::vector<Vertex>& fixed, const Cancellation& stop)
    : graph_(weighted_pattern(costs, fixed)), symmetry_(graph_, Labels::respect, &stop) {}

std::vector<Vertex> PatternOrbits::others_like(Vertex a, const Mapping& assigned) const {
  std::vector<int> colours(graph_.vertex_count(), 0);
  for (const Pair pair : assigned) colours[pair.first] = pair.first + 1;
  const auto others_in = [&](const std::vector<Vertex>& least) {
    std::vector<Vertex> others;
    for (Vertex b = 0; b < graph_.vertex_count(); ++b) {
      if (b != a && colours[b] == 0 && least[b] == least[a]) others.push_back(b);
    }
    return others;
  };
  try {
    if (const std::lock_guard lock(mutex_); least_.empty()) least_ = symmetry_.orbits().least;
    const std::vector<Vertex> others = others_in(least_);
    return others.empty() || assigned.empty() ? others : others_in(symmetry_.orbits(colours).least);
  } catch (const Cancelled&) {
    return {};
  }
}

}  // namespace graphmatch::internal::cheapest

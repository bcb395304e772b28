#include <graphmatch/applications/generators/random_graphs.hpp>
#include <graphmatch/instances/builder.hpp>
#include <graphmatch/support/errors.hpp>
#include <graphmatch/support/text/text.hpp>

#include <algorithm>
#include <cmath>
#include <numeric>
#include <set>

namespace graphmatch::internal {
namespace {

void require_probability(double value, const std::string& what) {
  if (!(value >= 0 && value <= 1)) throw UsageError(what + " must be from 0 to 1");
}

std::vector<int> random_permutation(int size, Random& random) {
  std::vector<int> order(size);
  std::iota(order.begin(), order.end(), 0);
  random.shuffle(order);
  return order;
}

// Jumps from one edge to the next, so that a sparse graph does not pay for its missing edges.
std::vector<Ends> gnp_edges(const RandomGraphShape& shape, Random& random) {
  require_probability(shape.density, "the density");
  if (shape.density * shape.vertices * shape.vertices > 1e9) throw UsageError("the graph would have too many edges");
  std::vector<Ends> edges;
  if (shape.density == 0) return edges;
  const double log_absent = std::log1p(-shape.density);
  const auto gap = [&] { return std::floor(std::log1p(-random.real()) / log_absent); };
  double place = gap();
  for (Vertex v = 0; v < shape.vertices; ++v) {
    const int row = shape.directed ? shape.vertices - 1 : v;
    while (place < row) {
      const auto w = static_cast<Vertex>(place);
      edges.push_back(shape.directed ? Ends{v, w < v ? w : w + 1} : Ends{w, v});
      place += 1 + gap();
    }
    place -= row;
  }
  return edges;
}

// Adds random edges to the given ones, without repeats.
std::vector<Ends> random_edges(const RandomGraphShape& shape, std::vector<Ends> edges, Random& random) {
  if (shape.vertices < 0) throw UsageError("a number of vertices cannot be negative");
  if (!shape.edges && edges.empty()) return gnp_edges(shape, random);
  std::set<std::pair<Vertex, Vertex>> present;
  for (const auto& [u, v] : edges) present.emplace(u, v);
  const auto add = [&](Vertex u, Vertex v) {
    if (!shape.directed && v < u) std::swap(u, v);
    if (u != v && present.emplace(u, v).second) edges.push_back({u, v});
  };
  if (!shape.edges) {
    for (const auto& [u, v] : gnp_edges(shape, random)) add(u, v);
    return edges;
  }
  const std::int64_t most = std::int64_t{shape.vertices} * (shape.vertices - 1) / (shape.directed ? 1 : 2);
  if (*shape.edges < std::ssize(edges) || *shape.edges > most) {
    throw UsageError("the number of edges must be from " + std::to_string(edges.size()) + " to " +
                     std::to_string(most));
  }
  while (std::ssize(edges) < *shape.edges) {
    const Vertex u = random.below(shape.vertices);
    add(u, random.below(shape.vertices));
  }
  return edges;
}

Graph with_random_labels(const RandomGraphShape& shape, const std::vector<Ends>& edges, Random& random) {
  GraphBuilder builder;
  builder.add_numbered_vertices(shape.vertices);
  if (shape.directed) builder.set_directed();
  for (Vertex v = 0; v < shape.vertices && shape.vertex_labels > 0; ++v) {
    builder.add_vertex_label(v, std::to_string(random.below(shape.vertex_labels)));
  }
  for (const auto& [u, v] : edges) {
    const Edge e = shape.directed ? builder.add_arc(u, v) : builder.add_edge(u, v);
    if (shape.edge_labels > 0) builder.add_edge_label(e, std::to_string(random.below(shape.edge_labels)));
  }
  return builder.build();
}

// The subgraph on `chosen`, numbered in that order. The edges are shuffled, so that their order gives nothing away.
GraphBuilder renumbered(const Graph& graph, const std::vector<Vertex>& chosen, double kept, Random& random) {
  GraphBuilder builder;
  builder.add_numbered_vertices(static_cast<int>(chosen.size()));
  if (graph.directed()) builder.set_directed();
  std::vector<Vertex> image(graph.vertex_count(), -1);
  for (Vertex v = 0; v < chosen.size(); ++v) {
    image[chosen[v]] = v;
    for (const std::string& label : graph.vertex_labels(chosen[v])) builder.add_vertex_label(v, label);
  }
  const std::vector<std::string> attributes = graph.edge_attribute_names();
  for (const Edge e : random_permutation(graph.edge_count(), random)) {
    const Vertex u = image[graph.ends(e).source];
    const Vertex v = image[graph.ends(e).target];
    if (u < 0 || v < 0 || !random.chance(kept)) continue;
    const Edge copy = graph.directed() ? builder.add_arc(u, v) : builder.add_edge(std::min(u, v), std::max(u, v));
    for (const std::string& label : graph.edge_labels(e)) builder.add_edge_label(copy, label);
    for (const std::string& name : attributes) {
      if (const Attribute* value = graph.edge_attribute(e, name)) builder.set_edge_attribute(copy, name, *value);
    }
  }
  return builder;
}

std::vector<Vertex> random_region(const Graph& graph, int size, Random& random) {
  std::vector<Vertex> starts = random_permutation(graph.vertex_count(), random);
  std::vector<bool> taken(graph.vertex_count(), false);
  std::vector<Vertex> region;
  std::vector<Vertex> frontier;
  while (region.size() < size) {
    std::vector<Vertex>& pool = frontier.empty() ? starts : frontier;
    std::swap(pool[random.below(static_cast<int>(pool.size()))], pool.back());
    const Vertex v = pool.back();
    pool.pop_back();
    if (taken[v]) continue;
    taken[v] = true;
    region.push_back(v);
    frontier.insert(frontier.end(), graph.out(v).begin(), graph.out(v).end());
    if (graph.directed()) frontier.insert(frontier.end(), graph.in(v).begin(), graph.in(v).end());
  }
  return region;
}

void set_weight(GraphBuilder& builder, Edge e, double weight) {
  builder.set_edge_attribute(e, "weight", {format_number(std::round(weight * 1000) / 1000), Attribute::Type::real});
}

}  // namespace

Graph gnp_graph(const RandomGraphShape& shape, Random& random) {
  return with_random_labels(shape, random_edges(shape, {}, random), random);
}

Graph ordered_graph(const RandomGraphShape& shape, Random& random) {
  if (shape.directed) throw UsageError("an ordered graph cannot be directed");
  std::vector<Ends> tree;
  for (Vertex v = 1; v < shape.vertices; ++v) tree.push_back({random.below(v), v});
  const Graph plain = with_random_labels(shape, random_edges(shape, std::move(tree), random), random);
  GraphBuilder builder(plain);
  for (Vertex v = 0; v < plain.vertex_count(); ++v) {
    std::vector<Vertex> round(plain.out(v).begin(), plain.out(v).end());
    random.shuffle(round);
    for (const Vertex w : round) builder.add_to_cyclic_order(v, w);
  }
  return builder.build();
}

Graph shuffled_copy(const Graph& graph, Random& random) {
  const std::vector<Vertex> order = random_permutation(graph.vertex_count(), random);
  GraphBuilder builder = renumbered(graph, order, 1, random);
  std::vector<Vertex> image(order.size());
  for (Vertex v = 0; v < order.size(); ++v) image[order[v]] = v;
  for (Vertex v = 0; v < order.size() && graph.has_cyclic_order(); ++v) {
    const auto round = graph.cyclic_order(order[v]);
    const int start = random.below(static_cast<int>(round.size()));
    for (int i = 0; i < round.size(); ++i) builder.add_to_cyclic_order(v, image[round[(start + i) % round.size()]]);
  }
  return builder.build(Repeats::keep);
}

Graph planted_pattern(const Graph& target, int vertices, double kept, Random& random) {
  require_probability(kept, "the share of edges to keep");
  if (vertices < 0 || vertices > target.vertex_count()) {
    throw UsageError("the pattern cannot have more vertices than the target");
  }
  std::vector<Vertex> region = random_region(target, vertices, random);
  random.shuffle(region);
  return renumbered(target, region, kept, random).build(Repeats::keep);
}

Graph with_random_weights(const Graph& graph, Random& random) {
  GraphBuilder builder(graph);
  for (Edge e = 0; e < graph.edge_count(); ++e) set_weight(builder, e, random.real());
  return builder.build(Repeats::keep);
}

Graph noisy_copy(const Graph& weighted, double noise, Random& random) {
  require_probability(noise, "the noise");
  const Graph copy = shuffled_copy(weighted, random);
  GraphBuilder builder(copy);
  for (Edge e = 0; e < copy.edge_count(); ++e) {
    const Attribute* weight = copy.edge_attribute(e, "weight");
    if (weight == nullptr) continue;
    set_weight(builder, e, std::max(0.0, weight->number().value_or(0) + noise * (2 * random.real() - 1)));
  }
  return builder.build(Repeats::keep);
}

}  // namespace graphmatch::internal

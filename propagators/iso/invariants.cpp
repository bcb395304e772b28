#include <graphmatch/instances/graph/components.hpp>
#include <graphmatch/propagators/iso/invariants.hpp>
#include <graphmatch/support/bits/bits.hpp>
#include <graphmatch/support/numbers/random.hpp>

#include <algorithm>

namespace graphmatch::internal::iso {
namespace {

// Sums of hashes: where two differ, so do the multisets.
struct Tallies {
  int loops = 0;
  std::uint64_t vertex_labels = 0;
  std::uint64_t edge_labels = 0;
  std::uint64_t degrees = 0;
};

Tallies tallies_of(const Graph& graph, const std::vector<int>& classes) {
  Tallies tallies;
  for (Vertex v = 0; v < graph.vertex_count(); ++v) {
    tallies.loops += graph.loop(v) != no_edge ? 1 : 0;
    tallies.degrees += mix(std::uint64_t{graph.out(v).size()} << 32 | graph.in(v).size());
    if (graph.has_vertex_labels()) tallies.vertex_labels += mix(classes[graph.vertex_label_set(v)]);
  }
  for (Edge e = 0; graph.has_edge_labels() && e < graph.edge_count(); ++e) {
    tallies.edge_labels += mix(classes[graph.edge_label_set(e)]);
  }
  return tallies;
}

static_assert(mix(0) == 0, "a graph without labels must tally like one whose labels are ignored");

std::string differing_numbers(const std::string& things, std::size_t of_first, std::size_t of_second) {
  return "the numbers of " + things + " differ: " + std::to_string(of_first) + " and " + std::to_string(of_second);
}

std::vector<std::size_t> sorted_component_sizes(const Graph& graph) {
  std::vector<std::size_t> sizes;
  for_each_component(graph, [&](std::span<const Vertex> vertices) { sizes.push_back(vertices.size()); });
  std::sort(sizes.begin(), sizes.end());
  return sizes;
}

}  // namespace

std::array<std::vector<int>, 2> classes_by_set(const GraphPair& graphs) {
  const Graph& first = graphs.first();
  const Graph& second = graphs.second();
  std::array classes{std::vector<int>(first.label_sets().size(), 0), std::vector<int>(second.label_sets().size(), 0)};
  if (graphs.rule() != LabelRule::equal || graphs.class_count() == 1) return classes;
  for (Vertex a = 0; a < first.vertex_count(); ++a)
    classes[0][first.vertex_label_set(a)] = graphs.first_vertex_class(a);
  for (Vertex x = 0; x < second.vertex_count(); ++x) {
    classes[1][second.vertex_label_set(x)] = graphs.second_vertex_class(x);
  }
  for (Edge e = 0; first.has_edge_labels() && e < first.edge_count(); ++e) {
    classes[0][first.edge_label_set(e)] = graphs.first_edge_class(e);
  }
  for (Edge f = 0; second.has_edge_labels() && f < second.edge_count(); ++f) {
    classes[1][second.edge_label_set(f)] = graphs.second_edge_class(f);
  }
  return classes;
}

std::string differing_tally(const GraphPair& graphs) {
  const Graph& first = graphs.first();
  const Graph& second = graphs.second();
  if (first.vertex_count() != second.vertex_count()) {
    return differing_numbers("vertices", first.vertex_count(), second.vertex_count());
  }
  const std::array edges{graphs.unbundled().first().edge_count(), graphs.unbundled().second().edge_count()};
  if (edges[0] != edges[1]) return differing_numbers(graphs.directed() ? "arcs" : "edges", edges[0], edges[1]);
  if (first.edge_count() != second.edge_count()) return "the parallel edges differ";
  const auto classes = classes_by_set(graphs);
  const Tallies left = tallies_of(first, classes[0]);
  const Tallies right = tallies_of(second, classes[1]);
  if (left.loops != right.loops)
    return differing_numbers(graphs.has_bundles() ? "vertices with loops" : "loops", left.loops, right.loops);
  if (left.vertex_labels != right.vertex_labels) return "the vertex labels differ";
  if (left.edge_labels != right.edge_labels)
    return graphs.has_bundles() ? "the parallel edges or the edge labels differ" : "the edge labels differ";
  if (left.degrees != right.degrees) return "the degree sequences differ";
  return "";
}

std::string differing_components(const GraphPair& graphs) {
  const std::vector<std::size_t> left = sorted_component_sizes(graphs.first());
  const std::vector<std::size_t> right = sorted_component_sizes(graphs.second());
  if (left.size() != right.size()) return differing_numbers("connected components", left.size(), right.size());
  return left == right ? "" : "the sizes of the connected components differ";
}

std::vector<int> component_sizes(const Graph& graph) {
  std::vector<int> sizes(graph.vertex_count());
  for_each_component(graph, [&](std::span<const Vertex> vertices) {
    for (const Vertex v : vertices) sizes[v] = static_cast<int>(vertices.size());
  });
  return sizes;
}

std::uint64_t BallHasher::operator()(Vertex centre) {
  // Beside a hub, or in a dense graph, one more layer would cost too much for every vertex to have it.
  constexpr std::size_t most_edges_of_layer = 1024;
  std::uint64_t hash = 0;
  std::size_t edges = 0;
  std::size_t layer_edges = graph_.out(centre).size();
  ball_.assign(1, centre);
  layer_of_[centre] = 1;
  std::size_t begin = 0;
  for (std::uint16_t layer = 1; edges < enough_edges_ && layer_edges > 0 && layer_edges <= most_edges_of_layer;
       ++layer) {
    edges += layer_edges;
    layer_edges = 0;
    std::uint64_t within_layer = 0;
    for (const std::size_t end = ball_.size(); begin < end; ++begin) {
      for (const Vertex w : graph_.out(ball_[begin])) {
        within_layer += layer_of_[w] == layer ? 1 : 0;
        if (layer_of_[w] != 0) continue;
        layer_of_[w] = layer + 1;
        ball_.push_back(w);
        layer_edges += graph_.out(w).size();
      }
    }
    hash = mix(hash + (within_layer << 32 | ball_.size()));
  }
  for (const Vertex v : ball_) layer_of_[v] = 0;
  return hash;
}

std::uint64_t CliqueHasher::operator()(Vertex centre) {
  const std::span<const Vertex> neighbours = graph_.out(centre);
  const int size = static_cast<int>(neighbours.size());
  for (int i = 0; i < size; ++i) place_[neighbours[i]] = i;
  bits::Matrix rows(size, size);
  for (int i = 0; i < size; ++i) {
    for (const Vertex w : graph_.out(neighbours[i])) {
      if (place_[w] != outside) bits::insert(rows[i], place_[w]);
    }
  }
  for (const Vertex w : neighbours) place_[w] = outside;
  std::uint64_t hash = 0;
  for (int i = 0; i < size; ++i) {
    bits::for_each(rows[i], rows.words(), [&](int j) {
      if (j > i || graph_.directed()) hash += mix(1 + bits::count_common(rows[i], rows[j], rows.words()));
    });
  }
  return hash;
}

std::uint64_t CliqueHasher::steps(const Graph& graph, Vertex centre) {
  const std::uint64_t degree = graph.out(centre).size();
  std::uint64_t steps = degree * degree * bits::words_for(static_cast<int>(degree)) / 2;
  for (const Vertex w : graph.out(centre)) steps += graph.out(w).size();
  return steps;
}

}  // namespace graphmatch::internal::iso

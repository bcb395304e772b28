#include <graphmatch/heuristics/branching/named_orders.hpp>

#include <algorithm>
#include <limits>

namespace graphmatch::internal {
namespace {

int degree(const Graph& graph, Vertex v) {
  return static_cast<int>(graph.out(v).size() + (graph.directed() ? graph.in(v).size() : 0));
}

// The first open vertex with the least key. Each key is computed once.
template <class Key>
Vertex least_by(std::span<const Vertex> open, const Key& key) {
  std::pair best(key(open[0]), open[0]);
  for (const Vertex a : open.subspan(1)) best = std::min(best, std::pair(key(a), a));
  return best.second;
}

Vertex fewest_images(const DomainView& node, std::span<const Vertex> open) {
  return least_by(open, [&](Vertex a) { return std::pair(node.image_count(a), -degree(node.first(), a)); });
}

Vertex highest_degree(const DomainView& node, std::span<const Vertex> open) {
  return least_by(open, [&](Vertex a) { return -degree(node.first(), a); });
}

Vertex most_connected(const DomainView& node, std::span<const Vertex> open) {
  const Graph& graph = node.first();
  std::vector<int> mapped_neighbours(graph.vertex_count());
  for (const Pair pair : node.mapping()) {
    for (const Vertex b : graph.out(pair.first)) ++mapped_neighbours[b];
    for (const Vertex b : graph.in(pair.first)) ++mapped_neighbours[b];
  }
  return least_by(open, [&](Vertex a) { return std::pair(-mapped_neighbours[a], -degree(graph, a)); });
}

// By a key of the vertex's degree and the image's. No image at all stays last.
template <class Key>
ValueOrder by_degrees(Key key) {
  return [key](const DomainView& node, Vertex a, std::span<Vertex> images) {
    const int own = degree(node.first(), a);
    std::ranges::stable_sort(images, {}, [&](Vertex x) {
      return x == unmatched ? std::numeric_limits<int>::max() : key(own, degree(node.second(), x));
    });
  };
}

}  // namespace

std::map<std::string, VariableOrder, std::less<>> own_variable_orders() {
  return {{"input", [](const DomainView&, std::span<const Vertex> open) { return open[0]; }},
          {"fewest-images", fewest_images},
          {"highest-degree", highest_degree},
          {"most-connected", most_connected}};
}

std::map<std::string, ValueOrder, std::less<>> own_value_orders() {
  return {{"input", [](const DomainView&, Vertex, std::span<Vertex>) {}},
          {"highest-degree", by_degrees([](int, int other) { return -other; })},
          {"lowest-degree", by_degrees([](int, int other) { return other; })},
          {"nearest-degree", by_degrees([](int own, int other) { return std::abs(own - other); })}};
}

}  // namespace graphmatch::internal

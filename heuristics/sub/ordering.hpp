#pragma once

#include <graphmatch/propagators/sub/store/node.hpp>
#include <graphmatch/support/numbers/random.hpp>

namespace graphmatch::internal::sub {

/// Vertices that a symmetry can exchange: for each, the least of its class. Empty means that there are none.
struct Classes {
  std::vector<Vertex> least;
  /// By vertex, the next one in its class, round in a circle.
  std::vector<Vertex> next;

  Classes() = default;
  explicit Classes(std::vector<Vertex> least_members);
  bool empty() const { return least.empty(); }
};

/// The open vertex with the least cost, without a branch in the loops, so that they can be vectorised.
template <class Cost>
Vertex cheapest_vertex(const Network& network, const Node& node, float prohibitive, const Cost& cost) {
  // Positive floats order as their bits do; the vertex takes the place of the last few.
  const int vertex_bits = static_cast<int>(std::bit_ceil(static_cast<unsigned>(network.pattern_size)) - 1);
  const auto key = [&](Vertex a) { return (std::bit_cast<int>(cost(a)) & ~vertex_bits) | a; };
  constexpr int none = std::numeric_limits<int>::max();
  int least = none;
  if (network.uses_bitsets) {
    const Vertex* const image = node.image;
    for (Vertex a = 0, end = network.pattern_size; a < end; ++a) {
      least = std::min(least, key(a) | (none & -static_cast<int>(image[a] != Node::open)));
    }
    return least & vertex_bits;
  }
  for (const Vertex a : node.active_open()) least = std::min(least, key(a));
  if (least >= (std::bit_cast<int>(prohibitive) & ~vertex_bits)) {
    for (int place = node.active; place < network.pattern_size; ++place)
      least = std::min(least, key(node.order[place]));
  }
  return least & vertex_bits;
}

/// The open vertex to branch on: one with few images, many open neighbours and, if they are given by vertex, many
/// failures. A vertex with no open neighbour hardly constrains the rest, and waits. Dormant vertices come after active
/// ones.
inline Vertex select_vertex(const Network& network, const Node& node, bool counts = false,
                            const float* failures = nullptr) {
  constexpr float prohibitive = 1e12F;
  const float penalty = counts || !network.question.induced ? prohibitive : 0;
  const int* const sizes = node.size;
  const int* const degrees = node.open_degree;
  const auto cost = [=](Vertex a, float pull) {
    const auto size = static_cast<float>(sizes[a] & -static_cast<int>(sizes[a] > 1));
    const auto waits = std::bit_cast<float>(std::bit_cast<int>(penalty) & -static_cast<int>(degrees[a] == 0));
    return size * (waits + 1 / (pull + static_cast<float>(degrees[a])));
  };
  // Added to each degree, so that a small domain counts for more than a few neighbours do.
  constexpr float damping = 8;
  if (failures == nullptr) {
    return cheapest_vertex(network, node, prohibitive, [=](Vertex a) { return cost(a, damping); });
  }
  return cheapest_vertex(network, node, prohibitive, [=](Vertex a) { return cost(a, 1 + failures[a]); });
}

/// Puts images in order of falling degree, with the members of a class side by side. A `salt` other than 0 adds noise
/// that makes each further neighbour double an image's chance of coming first.
void order_images(const Graph& target, const Classes& classes, std::uint64_t salt, std::span<Vertex> images,
                  std::vector<std::pair<std::uint64_t, Vertex>>& scratch);

}  // namespace graphmatch::internal::sub

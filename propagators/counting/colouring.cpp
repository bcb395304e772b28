#include <graphmatch/propagators/counting/colouring.hpp>

#include <numeric>

namespace graphmatch::internal::counting {

bool Colouring::are_twins(Vertex a, Vertex b) const {
  for (Vertex c = 0; c < size_; ++c) {
    if (c != a && c != b && (at(a, c) != at(b, c) || at(c, a) != at(c, b))) return false;
  }
  return at(a, b) == at(b, a);
}

// Whether some symmetry agrees with `image` on the placed vertices, and takes a to `to`.
bool Colouring::extends(std::vector<Vertex>& image, PatternSet placed, PatternSet taken, Vertex a, Vertex to) const {
  image[a] = to;
  placed |= bit(a);
  taken |= bit(to);
  for (const Vertex b : Members(placed)) {
    if (at(a, b) != at(to, image[b]) || at(b, a) != at(image[b], to)) return false;
  }
  const PatternSet all = first_vertices(size_);
  for (const Vertex other : Members(all & ~taken)) {
    if (extends(image, placed, taken, std::countr_one(placed), other)) return true;
  }
  return placed == all;
}

PatternSet Colouring::orbit(Vertex a, PatternSet fixed) const {
  PatternSet orbit = bit(a);
  std::vector<Vertex> image;
  for (const Vertex b : Members(first_vertices(size_) & ~fixed & ~bit(a))) {
    if (at(a, a) != at(b, b)) continue;
    bool exchanged = are_twins(a, b);
    if (!exchanged && size_ <= most_exact) {
      image.resize(size_);
      std::iota(image.begin(), image.end(), 0);
      exchanged = extends(image, fixed, fixed, a, b);
    }
    if (exchanged) orbit |= bit(b);
  }
  return orbit;
}

Count Colouring::group_order() const {
  Count order = 1;
  for (Vertex a = 0; a < size_; ++a) order *= std::popcount(orbit(a, first_vertices(a)));
  return order;
}

std::vector<std::uint64_t> Colouring::canonical_form() const {
  std::vector<Vertex> order(size_);
  std::iota(order.begin(), order.end(), 0);
  std::vector<std::uint64_t> least = colours_;
  const auto colour = [&](std::size_t i) { return at(order[i / size_], order[i % size_]); };
  while (std::next_permutation(order.begin(), order.end())) {
    std::size_t i = 0;
    while (i < least.size() && colour(i) == least[i]) ++i;
    if (i == least.size() || colour(i) > least[i]) continue;
    for (; i < least.size(); ++i) least[i] = colour(i);
  }
  return least;
}

}  // namespace graphmatch::internal::counting

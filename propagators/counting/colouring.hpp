#pragma once

#include <graphmatch/propagators/counting/pattern_set.hpp>
#include <graphmatch/support/numbers/count.hpp>

namespace graphmatch::internal::counting {

/// A colour for each ordered pair of a pattern's vertices, with the vertices' own on the diagonal, and the symmetries
/// that keep them all. A search asks about thousands of tiny stabilisers, for which calling nauty costs too much.
class Colouring {
 public:
  /// Up to this size every symmetry is found. Beyond it the search might be long, and only twins are exchanged.
  static constexpr int most_exact = 10;

  explicit Colouring(int size = 0) : size_(size), colours_(static_cast<std::size_t>(size) * size) {}

  int size() const { return size_; }
  std::uint64_t& at(Vertex a, Vertex b) { return colours_[a * size_ + b]; }
  std::uint64_t at(Vertex a, Vertex b) const { return colours_[a * size_ + b]; }

  /// Where the symmetries that keep each vertex of `fixed` in place can take a.
  PatternSet orbit(Vertex a, PatternSet fixed = 0) const;
  Count group_order() const;
  /// Equal for two colourings exactly when they are isomorphic. It tries every order of the vertices.
  std::vector<std::uint64_t> canonical_form() const;

 private:
  bool are_twins(Vertex a, Vertex b) const;
  bool extends(std::vector<Vertex>& image, PatternSet placed, PatternSet taken, Vertex a, Vertex to) const;

  int size_;
  std::vector<std::uint64_t> colours_;
};

}  // namespace graphmatch::internal::counting

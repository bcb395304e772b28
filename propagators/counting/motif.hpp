#pragma once

#include <graphmatch/propagators/counting/colouring.hpp>
#include <graphmatch/propagators/counting/ranked_target.hpp>

#include <array>
#include <functional>

namespace graphmatch::internal::counting {

/// A pattern that is small enough for inclusion and exclusion, in terms of a RankedTarget.
struct Motif {
  /// Nine vertices can be merged in up to 21,147 ways, and planning them all takes longer than most searches.
  static constexpr int most_vertices = 8;
  template <class Value>
  using ByVertex = std::array<Value, most_vertices>;

  explicit Motif(int vertices);

  PatternSet neighbours(Vertex a) const;
  /// The vertices of `among` that a, which is one of them, can reach within it.
  PatternSet component(Vertex a, PatternSet among) const;
  /// The vertices that have tests.
  PatternSet tested() const;
  Colouring colouring() const;

  int size;
  ByVertex<int> domain{};
  /// The image of b lies in the row of a's image in relation[a][b]; relation[b][a] is its converse.
  ByVertex<ByVertex<int>> relation{};
  /// If any vertex has tests, its image must pass them after that of `tester`, and differ from it.
  ByVertex<unsigned> tests{};
  Vertex tester = 0;
};

/// A motif with some of its vertices merged. The sum of each quotient's homomorphisms, times its coefficient, is the
/// number of the motif's injective ones (Möbius inversion over partitions).
struct Quotient {
  Motif motif;
  /// By vertex of the whole motif, the one that it has become.
  Motif::ByVertex<Vertex> merged_into;
  std::int64_t coefficient;
};

/// All quotients that may have a homomorphism, the motif itself first. None merges `pivot` with a vertex of `apart`.
std::vector<Quotient> quotients_of(const Motif& motif, RankedTarget& target, Vertex pivot = 0, PatternSet apart = 0);

}  // namespace graphmatch::internal::counting

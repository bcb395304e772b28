#pragma once

#include <graphmatch/propagators/counting/motif.hpp>
#include <graphmatch/search/census.hpp>

namespace graphmatch::internal::counting {

/// How two vertices are joined, seen from the first: 0 not at all, and else 1 for an edge, or the sum of 1 for an arc
/// away from it and 2 for an arc towards it.
using Tie = int;

/// The connected patterns of one size, up to isomorphism, with the fewest edges first.
class Catalogue {
 public:
  struct Orbit {
    int pattern;
    /// Its first vertex, and the number of its vertices.
    Vertex root;
    int size;
  };

  Catalogue(int size, bool directed);

  /// Without their counts.
  const std::vector<CensusPattern>& patterns() const { return patterns_; }
  const std::vector<Orbit>& orbits() const { return orbits_; }
  int symmetries(int pattern) const { return symmetries_[pattern]; }

  /// It asks for exactly the pattern's ties, given their relations, and nothing of the pairs that have none.
  Motif motif(int pattern, std::span<const int> relation_by_tie) const;
  /// The orbits that the root falls in when ties are added to the pairs that have none, each with the number of ways.
  /// They belong to later patterns.
  std::map<int, int> extensions(int pattern, Vertex root) const;

 private:
  // The ties of all pairs as digits.
  using Code = int;

  int shift(Vertex a, Vertex b) const { return (b * (b - 1) / 2 + a) * (directed_ ? 2 : 1); }
  Tie reversed(Tie tie) const { return directed_ && tie % 3 != 0 ? 3 - tie : tie; }
  Tie tie(Code code, Vertex a, Vertex b) const;
  Code renumbered(Code code, std::span<const Vertex> order) const;
  void add_pattern(Code code);

  int size_;
  bool directed_;
  std::vector<Code> codes_;  // by pattern
  std::vector<CensusPattern> patterns_;
  std::vector<int> symmetries_;
  std::vector<Orbit> orbits_;
  std::vector<std::vector<int>> orbits_by_code_;  // and by vertex; empty if the pattern is not connected
};

}  // namespace graphmatch::internal::counting

#pragma once

#include <graphmatch/instances/graph/graph_pair.hpp>
#include <graphmatch/propagators/mcs/classes/lanes.hpp>
#include <graphmatch/propagators/mcs/classes/vertex_set.hpp>

namespace graphmatch::internal::mcs {

/// Two graphs of at most 64 * Words vertices, without parallel edges, as rows of bits. Side 0 is the smaller graph, and
/// each side is numbered by falling degree.
///
/// Two vertices stand in a relation, made of the labels of the arcs each way. They are *neighbours* unless it is the
/// usual one, which is "no edge" or, for a dense graph where connectivity does not matter, its commonest edge.
template <int Words>
class BitGraphs {
 public:
  using Set = VertexSet<Words>;

  /// The graphs must outlive this.
  BitGraphs(const GraphPair& graphs, bool connected);

  bool connected() const { return connected_; }
  /// Whether the subgraph is connected and the graphs are sparse, so that few vertices can come next at any node.
  bool grows_locally() const { return grows_locally_; }
  /// Whether any vertex or edge has a label that matters.
  bool labelled() const { return !one_relation_ || root_classes_.size() > 1; }
  int size(int side) const { return static_cast<int>(sides_[side].given.size()); }
  /// The side that the first graph is on.
  int first_side() const { return first_side_; }
  Vertex given(int side, int v) const { return sides_[side].given[v]; }
  int renumbered(int side, Vertex given) const { return sides_[side].renumbered[given]; }
  /// A vertex of side 0 and one of side 1, as a pair of the given graphs; and the reverse.
  Pair given(Pair pair) const { return oriented({given(0, pair.first), given(1, pair.second)}); }
  Pair renumbered(Pair given) const {
    return {renumbered(0, oriented(given).first), renumbered(1, oriented(given).second)};
  }
  Mapping mapping(std::span<const Pair> pairs) const;

  const Set& neighbours(int side, int v) const { return sides_[side].neighbours[v]; }
  /// The same as counts of 0 and 1.
  const Lanes<Words>& neighbour_lanes(int side, int v) const { return sides_[side].lanes[v]; }
  Set neighbours_of_any(int side, const Set& vertices) const {
    Set all = Set::none();
    for (const int v : vertices) all |= neighbours(side, v);
    return all;
  }
  /// The component of `start` in the subgraph on some vertices.
  Set reachable(int side, int start, const Set& vertices) const {
    Set found = Set::none();
    for (Set wave = Set::only(start); wave.any(); wave = (neighbours_of_any(side, wave) & vertices) - found)
      found |= wave;
    return found;
  }
  /// Whether all neighbours, on both sides, stand in the same relation.
  bool one_relation() const { return one_relation_; }
  std::uint64_t relation(int side, int from, int to) const { return sides_[side].relations[from * size(side) + to]; }
  /// Those of the vertices to which `from` stands in that relation.
  Set related(int side, int from, std::uint64_t wanted, const Set& vertices) const {
    Set found = Set::none();
    for (const int v : vertices) found |= relation(side, from, v) == wanted ? Set::only(v) : Set::none();
    return found;
  }

  /// Whether equal relations are all that edges need to match. Predicates, and labels that match as subsets, ask more.
  bool relations_suffice() const { return relations_suffice_; }
  /// Whether the edges between two pairs match, given that their relations are equal.
  bool edges_match(Pair one, Pair other) const;

  /// Two vertices and their loops match exactly if they lie in one of these classes and in none of these bans.
  const std::vector<Block<Words>>& root_classes() const { return root_classes_; }
  const std::vector<Block<Words>>& root_bans() const { return root_bans_; }

 private:
  struct Side {
    std::vector<Vertex> given;
    std::vector<int> renumbered;
    std::vector<std::uint64_t> relations;
    std::vector<Set> neighbours;
    std::vector<Lanes<Words>> lanes;
  };

  Pair oriented(Pair pair) const { return first_side_ == 0 ? pair : Pair{pair.second, pair.first}; }
  void fill_side(int side, int size, const std::vector<std::uint64_t>& relations, std::uint64_t usual);
  void group_vertices();

  const GraphPair& graphs_;
  bool connected_;
  int first_side_;
  bool relations_suffice_;
  bool grows_locally_;
  bool one_relation_ = true;
  std::array<Side, 2> sides_;
  std::vector<Block<Words>> root_classes_;
  std::vector<Block<Words>> root_bans_;
};

inline constexpr int most_bit_vertices = 512;

/// Returns `make.operator()<Words>()` for the fewest words that hold that many vertices, at most most_bit_vertices.
template <class Make>
auto with_words_for(int vertices, const Make& make) {
  if (vertices <= 64) return make.template operator()<1>();
  if (vertices <= 128) return make.template operator()<2>();
  return make.template operator()<8>();
}

}  // namespace graphmatch::internal::mcs

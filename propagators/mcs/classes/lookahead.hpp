#pragma once

#include <graphmatch/propagators/mcs/classes/node.hpp>

#include <utility>

namespace graphmatch::internal::mcs {

template <int Words, class Value>
using ByVertex = std::array<std::array<Value, 64 * Words>, 2>;

/// The class bound: a class adds at most as many pairs as its smaller side has vertices. This works it out for every
/// child of a node without building any, a whole row of pairs at a time, and drops the vertices whose every pair would
/// fall short of the threshold.
template <int Words>
class Lookahead {
 public:
  using Set = VertexSet<Words>;

  explicit Lookahead(const BitGraphs<Words>& graphs)
      : graphs_(graphs), tallies_(new Tally[graphs.size(0)]), margins_(new Lanes<Words>[graphs.size(0)]) {}

  /// Returns the bound once there is nothing more to drop, or as soon as it is below the threshold. It may leave
  /// classes with an empty side.
  int narrow(Node<Words>& node, int threshold);

  /// Whether it looks at a class's pairs. Far from a subgraph that grows locally, it would seldom drop anything.
  bool probes(const Node<Words>& node, const Block<Words>& block) const {
    return !graphs_.grows_locally() || !node.rooted || node.is_attached(block);
  }
  /// The pairs of a probed vertex of side 0 that can reach the threshold, and by how much the bound of one passes it.
  const Set& partners(int v) const { return partners_[v]; }
  int margin(Pair pair) const { return margins_[pair.first].counts[pair.second]; }
  /// How often dropping each vertex has lowered a bound, since the last call.
  ByVertex<Words, std::uint32_t> take_failures() { return std::exchange(failures_, {}); }

 private:
  // For each vertex of side 1: its neighbours in a class, and by how much the class's side 0 outnumbers the rest.
  struct Tally {
    Lanes<Words> near;
    Lanes<Words> excess;
  };
  template <class Vectors>
  class Pass;

  Lanes<Words> counted_near_{};  // the neighbours of each vertex of side 1 among `counted_`
  Set counted_ = Set::none();
  const BitGraphs<Words>& graphs_;
  std::unique_ptr<Tally[]> tallies_;
  std::unique_ptr<Lanes<Words>[]> margins_;
  std::array<Set, 64 * Words> partners_;
  ByVertex<Words, std::uint32_t> failures_{};
};

}  // namespace graphmatch::internal::mcs

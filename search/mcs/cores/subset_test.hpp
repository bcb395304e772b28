#pragma once

#include <graphmatch/propagators/mcs/classes/node.hpp>
#include <graphmatch/support/cancellation.hpp>

namespace graphmatch::internal::mcs {

/// Some vertices of side 0, which has at most 64.
using Subset = VertexSet<1>;

/// Decides whether all vertices of a subset can be paired at once, by forward checking with conflict-directed
/// backjumping. A "no" names the vertices that its proof needed, which cannot all be paired either: a *core*.
template <int Words>
class SubsetTest {
 public:
  using Set = VertexSet<Words>;
  enum class Answer : std::uint8_t { fits, fails, unknown };

  /// The graphs have one relation, which suffices. Pairs are taken from those that the root allows.
  SubsetTest(const BitGraphs<Words>& graphs, const Node<Words>& root);

  Subset neighbours(int v) const { return near_[v]; }
  const Set& partners(int v) const { return partners_[v]; }

  /// Gives up after that many nodes. Vertices that have failed in earlier calls come first.
  Answer run(Subset subset, std::uint64_t most_nodes, const Cancellation& stop);
  /// Scales down the memory of those failures.
  void fade(float factor);

  /// After `fits`.
  std::vector<Pair> pairs() const;
  /// After `fails`.
  Subset core() const { return core_; }
  std::uint64_t nodes() const { return nodes_; }

 private:
  struct Level {
    Subset open;
    /// The open vertices that have a paired neighbour. Only these have domains of their own.
    Subset frontier;
    /// The vertices of side 1 that are neither paired nor next to a paired one.
    Set far;
    std::array<Set, 64> domains;
    int vertex;
    int image;
    Set untried;
    /// The earlier vertices that its refuted images depend on, and all that those refutations needed.
    Subset culprits;
    Subset needed;
  };

  Answer search(std::uint64_t last_node, const Cancellation& stop);
  Set domain(const Level& level, int v) const;
  void choose_vertex(Level& level);
  int narrow(const Level& level, Level& next) const;
  Subset culprits_of(int v, int depth) const;

  const BitGraphs<Words>& graphs_;
  std::array<Subset, 64> near_{};
  std::array<Set, 64> partners_{};
  std::array<float, 64> failures_{};
  Set all_partners_ = Set::none();
  std::vector<Level> levels_;
  Subset core_{};
  std::uint64_t nodes_ = 0;
};

}  // namespace graphmatch::internal::mcs

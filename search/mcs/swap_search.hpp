#pragma once

#include <graphmatch/propagators/mcs/classes/node.hpp>
#include <graphmatch/propagators/store/context.hpp>
#include <graphmatch/support/numbers/random.hpp>

namespace graphmatch::internal::mcs {

/// Tabu search for a large clique of the association graph, which is a common induced subgraph, not always connected.
/// A move adds a pair that conflicts with no chosen pair, or swaps in one that conflicts with a single one, or now and
/// then with two. The counts of conflicts are vectors, so a move costs a few instructions for each vertex of the
/// smaller graph.
template <int Words>
class SwapSearch {
 public:
  using Set = VertexSet<Words>;

  /// It keeps the pairs of the root, and adds only those that the root allows.
  SwapSearch(const BitGraphs<Words>& graphs, const Node<Words>& root, std::uint64_t seed);

  /// Goes on for that many moves, and offers each mapping that beats the context's best.
  void run(Context& context, std::uint64_t moves);

 private:
  struct Tabu {
    Pair pair;
    std::uint64_t until;
  };

  template <class Vectors>
  void move();
  template <class Vectors>
  bool find_move(int most_conflicts, Pair& found);
  template <class Vectors>
  void force(Pair pair);
  bool conflict(Pair one, Pair other) const;
  template <class Vectors, bool Adding>
  void count_conflicts(Pair pair);
  int any_of(const Set& set);

  const BitGraphs<Words>& graphs_;
  Random random_;
  std::vector<Set> free_;  // by vertex of side 0, its possible partners that are neither chosen nor tabu
  std::vector<Set> moves_;
  std::vector<Lanes<Words>> conflicts_;
  std::vector<Pair> fixed_;
  std::vector<Pair> pairs_;
  std::vector<Tabu> tabu_;
  Set pairable_ = Set::none();
  Set chosen_ = Set::none();
  double best_size_ = -1;
  std::uint64_t clock_ = 0;
};

}  // namespace graphmatch::internal::mcs

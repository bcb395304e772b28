#pragma once

#include <graphmatch/propagators/store/context.hpp>
#include <graphmatch/search/mcs/cores/core_free_sets.hpp>
#include <graphmatch/search/mcs/cores/subset_test.hpp>

namespace graphmatch::internal::mcs {

/// The implicit hitting set method. It asks whether a set of side 0 that would beat the best mapping fits in side 1,
/// and from each "no" learns a small core, and its copies, which no later set may hold. Branch and bound meets each
/// such obstacle again under every mapping of the other vertices; here it is refuted once.
///
/// It keeps the pairs and the partners of the root, and knows no other side constraint. So its bound holds under all of
/// them, and the run judges its mappings.
template <int Words>
class CoreSearch {
 public:
  /// Whether it can pose the problem.
  static bool suits(const BitGraphs<Words>& graphs);

  CoreSearch(const BitGraphs<Words>& graphs, const Node<Words>& root);

  /// Goes on for about that many steps of a nanosecond, less what earlier calls took beyond theirs.
  void advance(Context& context, std::uint64_t work);
  /// Whether its cores come cheaply, and rule out enough, for it to be likely to end within that much work in all.
  bool may_end_within(double work) const;
  std::uint64_t work() const;
  bool finished() const { return finished_; }

 private:
  using Answer = typename SubsetTest<Words>::Answer;

  void test(Subset subset, Context& context);
  Subset shrunk(Subset core, std::uint64_t most_nodes, const Cancellation& stop);
  void add_copies(Subset core);

  const BitGraphs<Words>& graphs_;
  std::vector<Pair> fixed_;
  Subset open_;
  SubsetTest<Words> test_;
  CoreFreeSets sets_;
  int largest_fit_ = 0;               // with the fixed pairs; side constraints may have rejected it
  std::uint64_t nodes_of_a_try_ = 0;  // of the last try on a set that is still in doubt
  int cores_found_ = 0;
  std::uint64_t copy_steps_ = 0;
  std::uint64_t allowed_ = 0;
  bool finished_ = false;
};

}  // namespace graphmatch::internal::mcs

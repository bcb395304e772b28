#pragma once

#include <graphmatch/heuristics/mcs/class_brancher.hpp>
#include <graphmatch/search/engines/engines.hpp>
#include <graphmatch/search/mcs/side_check.hpp>
#include <graphmatch/search/mcs/transpositions.hpp>

namespace graphmatch::internal::mcs {

/// Branch and bound below a space's node without copying the space, for one thread. It has the filter of the space's
/// propagator and the branching of its brancher.
///
/// The table holds only what is true without side constraints, so it can always be read; a subtree is written to it
/// unless they have cut something from it.
template <int Words>
class SubtreeSearch {
 public:
  SubtreeSearch(ClassTools<Words>& tools, Transpositions& table, const ConditionIndex& conditions)
      : graphs_(tools.graphs),
        experience_(tools.experience),
        table_(table),
        conditions_(conditions),
        filter_(graphs_),
        pairs_(graphs_.size(0) + 1) {}

  /// Searches for a few milliseconds, offers every better mapping, and forks on the children that are left.
  std::unique_ptr<const Fork> search(const ClassState<Words>& state);

 private:
  struct Frame {
    HeapNode<Words> node;
    NodeKey key = {};
    Branching<Words> branching = {};
    int next_child = 0;
    // The rest serves side constraints.
    VertexSet<Words> required = {};
    int prunings_before = 0;
    int nodes_before = 0;
    bool reviewed = false;

    bool finished() const { return next_child == branching.child_count(); }
  };

  Frame& frame(int depth);
  bool enter(int depth);
  void offer(int depth);
  int room_in_parts(const Node<Words>& node) const;
  bool side_allows(const Frame& parent, Frame& child);
  bool review(int depth);
  void review_if_due(int depth);

  const BitGraphs<Words>& graphs_;
  Experience<Words>& experience_;
  Transpositions& table_;
  const ConditionIndex& conditions_;
  Filter<Words> filter_;
  std::vector<Pair> pairs_;  // shared by the frames
  std::vector<Frame> frames_;

  // These last for one call of search().
  const ClassState<Words>* state_ = nullptr;
  Block<Words> constrained_{};
  std::shared_ptr<const Hints<Words>> hints_;
  std::optional<SideCheck<Words>> side_;
  int nodes_ = 0;
  int nodes_at_last_review_ = 0;
  int hits_ = 0;
};

}  // namespace graphmatch::internal::mcs

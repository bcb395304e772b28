#pragma once

#include <graphmatch/heuristics/mcs/branching.hpp>
#include <graphmatch/propagators/mcs/classes/transpositions.hpp>
#include <graphmatch/propagators/mcs/state.hpp>

#include <utility>

namespace graphmatch::internal::mcs {

/// Searches below a node in place, with the filter and the branching that the Gecode search uses, for one thread.
template <int Words>
class SubtreeSearch {
 public:
  SubtreeSearch(const BitGraphs<Words>& graphs, Transpositions& table, Experience<Words>& experience)
      : graphs_(graphs), table_(table), experience_(experience), filter_(graphs), pairs_(graphs.size(0) + 1) {}

  /// Offers every better mapping, and returns whether it got to the end within the budget of nodes. If not, little is
  /// lost: the table holds the parts that it finished.
  bool finish(const Node<Words>& root, const State& state, int budget) {
    Context& context = state.context();
    const auto reading = table_.enter();
    hints_ = experience_.hints();
    frame(0).node->assign(root);
    int depth = enter(frames_[0], state) ? 0 : -1;
    int nodes = 0;
    int finished = 0;
    while (depth >= 0 && nodes < budget && !context.stopped()) {
      Frame& child = frame(depth + 1);
      Frame& parent = frames_[depth];
      if (parent.next_child == parent.branching.child_count()) {
        ++finished;
        table_.rule_out(parent.key, std::max(state.threshold() - parent.node->pairs.size, 0));
        --depth;
        continue;
      }
      ++nodes;
      parent.branching.make_child(graphs_, *parent.node, parent.next_child++, *child.node);
      if (enter(child, state)) ++depth;
    }
    context.add_nodes(nodes);
    table_.note_use(finished, std::exchange(hits_, 0));
    experience_.learn_failures(graphs_, filter_.take_failures());
    return depth < 0;
  }

 private:
  struct Frame {
    HeapNode<Words> node;
    NodeKey key;
    Branching<Words> branching;
    int next_child = 0;
  };

  Frame& frame(int depth) {
    if (depth == frames_.size()) frames_.push_back({HeapNode<Words>(graphs_, pairs_.data())});
    return frames_[depth];
  }

  // Whether the frame's node has children to search.
  bool enter(Frame& frame, const State& state) {
    Node<Words>& node = *frame.node;
    const int threshold = state.threshold();
    if (!filter_.narrow(node, threshold, {})) return false;
    if (node.classes.size == 0) {
      state.context().offer(graphs_.mapping({node.pairs.begin(), node.pairs.end()}));
      return false;
    }
    frame.key = NodeKey(node, node.open_vertices(), graphs_.connected());
    const int needed = threshold - node.pairs.size;
    if (table_.room(frame.key, needed) < needed || (filter_.parts().size() > 1 && room_in_parts(node) < needed)) {
      ++hits_;
      return false;
    }
    frame.branching.choose(graphs_, node, filter_, *hints_, {});
    frame.next_child = 0;
    return true;
  }

  int room_in_parts(const Node<Words>& node) const {
    int room = 0;
    for (const Block<Words>& part : filter_.parts()) {
      int class_bound = 0;
      for (const Block<Words>& block : node.classes) {
        if (block.meets(part)) class_bound += std::min(block[0].count(), block[1].count());
      }
      room += table_.room(NodeKey(node, part, true), class_bound);
    }
    return room;
  }

  const BitGraphs<Words>& graphs_;
  Transpositions& table_;
  Experience<Words>& experience_;
  std::shared_ptr<const Hints<Words>> hints_;
  Filter<Words> filter_;
  std::vector<Pair> pairs_;
  std::vector<Frame> frames_;
  int hits_ = 0;
};

}  // namespace graphmatch::internal::mcs

#include <graphmatch/search/mcs/subtree_search.hpp>

namespace graphmatch::internal::mcs {
namespace {

// Roughly, for each word of a vertex set. It puts nodes on the scale of SideSpace::work().
constexpr std::uint64_t nanoseconds_a_node = 500;
// Longer searches leave fewer children to be cloned and propagated; shorter ones share threads and turns more evenly.
constexpr std::uint64_t nanoseconds_a_search = 2'000'000;
// Each child that is left also costs a propagation of the side space, and a search leaves a hundred or so.
constexpr std::uint64_t side_propagations_a_search = 1000;

// The children that are left along a path, deepest first.
template <int Words>
class PathFork final : public Fork {
 public:
  void add(const BitGraphs<Words>& graphs, const Node<Words>& node, const Branching<Words>& branching, int next_child) {
    for (int child = next_child; child < branching.child_count(); ++child) ways_.push_back({parents_.size(), child});
    parents_.push_back({HeapNode<Words>(graphs), branching});
    parents_.back().node->assign(node);
  }

  unsigned size() const override { return ways_.size(); }

  void take(MatchSpace& space, unsigned way) const override {
    auto& state = static_cast<ClassState<Words>&>(space.state());
    const Parent& parent = parents_[ways_[way].parent];
    state.will_change(space);
    parent.branching.make_child(state.graphs(), *parent.node, ways_[way].child, state.node);
  }

 private:
  struct Parent {
    HeapNode<Words> node;
    Branching<Words> branching;
  };
  struct Way {
    std::size_t parent;
    int child;
  };

  std::vector<Parent> parents_;
  std::vector<Way> ways_;
};

}  // namespace

template <int Words>
std::unique_ptr<const Fork> SubtreeSearch<Words>::search(const ClassState<Words>& state) {
  Context& context = state.context();
  const auto reading = table_.enter();
  state_ = &state;
  constrained_ = state.constrained();
  hints_ = experience_.hints();
  side_.reset();
  if (!context.unconstrained() || state.required().any()) side_.emplace(state, conditions_);
  nodes_ = nodes_at_last_review_ = hits_ = 0;
  const std::uint64_t side_work = state.side() != nullptr ? side_propagations_a_search * state.side()->work() : 0;
  const auto budget = static_cast<int>((nanoseconds_a_search + side_work) / (nanoseconds_a_node * Words));

  frame(0).node->assign(state.node);
  frames_[0].required = state.required();
  int depth = enter(0) ? 0 : -1;
  int writes = 0;
  while (depth >= 0 && nodes_ < budget && !context.stopped()) {
    Frame& child = frame(depth + 1);
    Frame& parent = frames_[depth];
    if (side_) review_if_due(depth);
    if (parent.finished()) {
      --depth;
      if (side_ && side_->prunings() != parent.prunings_before) continue;
      ++writes;
      table_.rule_out(parent.key, std::max(state.threshold() - parent.node->pairs.size, 0));
      continue;
    }
    ++nodes_;
    parent.branching.make_child(graphs_, *parent.node, parent.next_child++, *child.node);
    if ((!side_ || side_allows(parent, child)) && enter(depth + 1)) ++depth;
  }
  side_.reset();
  context.add_nodes(nodes_);
  table_.note_use(writes, hits_);
  experience_.learn_failures(graphs_, filter_.take_failures());

  auto fork = std::make_unique<PathFork<Words>>();
  for (; depth >= 0; --depth) {
    const Frame& open = frames_[depth];
    if (!open.finished()) fork->add(graphs_, *open.node, open.branching, open.next_child);
  }
  return fork;
}

template <int Words>
typename SubtreeSearch<Words>::Frame& SubtreeSearch<Words>::frame(int depth) {
  if (depth == frames_.size()) frames_.push_back({HeapNode<Words>(graphs_, pairs_.data())});
  return frames_[depth];
}

// Whether the frame's node has children to search.
template <int Words>
bool SubtreeSearch<Words>::enter(int depth) {
  Frame& frame = frames_[depth];
  Node<Words>& node = *frame.node;
  const int threshold = state_->threshold();
  if (!filter_.narrow(node, threshold, constrained_)) return false;
  if (state_->scattered() && !node.can_be_joined(graphs_)) return false;
  if (side_ && !node.has_all(graphs_.first_side(), frame.required)) {
    side_->note_pruning();
    return false;
  }
  if (node.classes.size == 0) {
    offer(depth);
    return false;
  }
  frame.key = NodeKey(node, node.open_vertices(), graphs_.connected());
  if (state_->scattered()) frame.key.add_components(graphs_, node);
  const int needed = threshold - node.pairs.size;
  if (table_.room(frame.key, needed) < needed || (filter_.parts().size() > 1 && room_in_parts(node) < needed)) {
    ++hits_;
    return false;
  }
  frame.branching.choose(graphs_, node, filter_, *hints_, constrained_);
  frame.next_child = 0;
  frame.prunings_before = side_ ? side_->prunings() : 0;
  frame.nodes_before = nodes_;
  frame.reviewed = false;
  return true;
}

template <int Words>
void SubtreeSearch<Words>::offer(int depth) {
  if (side_ && side_->has_referee() && !review(depth)) return;
  const Node<Words>& node = *frames_[depth].node;
  state_->context().offer(graphs_.mapping({node.pairs.begin(), node.pairs.end()}));
  // It was rejected, or the run wants more of its size.
  if (side_ && node.pairs.size >= state_->threshold()) side_->note_pruning();
}

template <int Words>
int SubtreeSearch<Words>::room_in_parts(const Node<Words>& node) const {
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

template <int Words>
bool SubtreeSearch<Words>::side_allows(const Frame& parent, Frame& child) {
  child.required = parent.required;
  const Node<Words>& before = *parent.node;
  if (child.node->pairs.size == before.pairs.size) return true;
  // A review may have banned the pair since the children were listed.
  const auto [v, w] = child.node->pairs[before.pairs.size];
  if (!before.banned(0, v).has(w) && side_->check_last_pair(*child.node)) return true;
  side_->note_pruning();
  return false;
}

// Whether the referee accepts the path to that frame. If not, the frames from the first that it rejects are finished.
template <int Words>
bool SubtreeSearch<Words>::review(int depth) {
  std::vector<const Node<Words>*> path;
  for (int above = 0; above <= depth; ++above) path.push_back(&*frames_[above].node);
  const int accepted = side_->review(path);
  for (int cut = accepted; cut <= depth; ++cut) frames_[cut].next_child = frames_[cut].branching.child_count();
  nodes_at_last_review_ = nodes_;
  return accepted > depth;
}

template <int Words>
void SubtreeSearch<Words>::review_if_due(int depth) {
  Frame& frame = frames_[depth];
  if (!side_->has_referee() || frame.reviewed || frame.finished()) return;
  const std::uint64_t nodes = nodes_ - std::max(frame.nodes_before, nodes_at_last_review_);
  if (nodes * nanoseconds_a_node * Words < side_->patience()) return;
  frame.reviewed = true;
  if (review(depth)) side_->narrow(*frame.node, frame.required);
}

template class SubtreeSearch<1>;
template class SubtreeSearch<2>;
template class SubtreeSearch<8>;

}  // namespace graphmatch::internal::mcs

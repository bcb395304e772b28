#pragma once

#include <graphmatch/propagators/mcs/classes/class_state.hpp>
#include <graphmatch/propagators/side/condition_index.hpp>
#include <graphmatch/propagators/side/referee.hpp>
#include <graphmatch/propagators/store/side_rules.hpp>

namespace graphmatch::internal::mcs {

/// Holds the nodes of a search in place to the side constraints: conditions and orders by forward checking, and the
/// side space through a Referee.
template <int Words>
class SideCheck {
 public:
  using Set = VertexSet<Words>;

  /// The search starts at the state's node.
  SideCheck(const ClassState<Words>& state, const ConditionIndex& conditions)
      : state_(state),
        graphs_(state.graphs()),
        own_(graphs_.first_side()),
        conditions_(conditions),
        images_(conditions.empty() ? 0 : state.first_size()) {
    if (state.side() != nullptr) referee_.emplace(*state.side(), state.first_size(), state.context());
  }

  /// How often the constraints have cut a node down.
  int prunings() const { return prunings_; }
  void note_pruning() { ++prunings_; }

  /// False if the node's last pair breaks a condition. Otherwise it bans the pairs that would be the last to do so.
  bool check_last_pair(Node<Words>& node) {
    const auto on_pair = conditions_.on(graphs_.given(node.pairs[node.pairs.size - 1]).first);
    if (on_pair.empty()) return true;
    std::ranges::fill(images_, unmatched);
    for (const Pair pair : node.pairs) images_[graphs_.given(pair).first] = graphs_.given(pair).second;
    return std::ranges::all_of(on_pair, [&](const auto* condition) { return check(*condition, node); });
  }

  bool has_referee() const { return referee_.has_value(); }
  std::uint64_t patience() const { return referee_->patience(); }

  /// Shows the referee a path of nodes from the start, and returns how many of them it accepts.
  int review(std::span<const Node<Words>* const> nodes) {
    path_.clear();
    ends_.clear();
    const Node<Words>* parent = &state_.node;
    for (const Node<Words>* node : nodes) {
      add_decisions(*std::exchange(parent, node), *node);
      ends_.push_back(static_cast<int>(path_.size()));
    }
    const std::optional<int> rejected = referee_->review(path_);
    if (!rejected) return static_cast<int>(nodes.size());
    note_pruning();
    return static_cast<int>(std::ranges::lower_bound(ends_, *rejected) - ends_.begin());
  }

  /// Takes from the last node of an accepted path what the referee has ruled out.
  void narrow(Node<Words>& node, Set& required) {
    const Set open = node.open_vertices()[own_];
    for (const int v : open) {
      const ImageSet* left = referee_->images(graphs_.given(own_, v));
      if (left == nullptr) continue;
      keep_if(node, v, [&](Vertex x) { return left->contains(x); });
      if (!left->contains(unmatched)) required |= Set::only(v);
    }
  }

 private:
  bool check(const SideConstraints::Condition& condition, Node<Words>& node) {
    Vertex last = unmatched;
    for (const Vertex a : condition.vertices) {
      if (images_[a] != unmatched || a == last) continue;
      if (std::exchange(last, a) != unmatched) return true;
    }
    const auto met = [&](Vertex x) { return holds(condition, [&](Vertex a) { return a == last ? x : images_[a]; }); };
    if (last == unmatched) return met(unmatched);
    keep_if(node, graphs_.renumbered(own_, last), met);
    return true;
  }

  template <class Keeps>
  void keep_if(Node<Words>& node, int v, const Keeps& keeps) {
    Set lost = Set::none();
    for (const int w : node.partners(own_, v)) {
      if (!keeps(graphs_.given(1 - own_, w))) lost |= Set::only(w);
    }
    if (!lost.any()) return;
    node.ban(own_, v, lost);
    note_pruning();
  }

  void add_decisions(const Node<Words>& parent, const Node<Words>& node) {
    const auto decide = [&](Pair pair) {
      if (referee_->in_scope(pair.first)) path_.push_back(pair);
    };
    Set left_out = parent.open_vertices()[own_] - node.open_vertices()[own_];
    for (int i = parent.pairs.size; i < node.pairs.size; ++i) {
      decide(graphs_.given(node.pairs[i]));
      left_out -= Set::only(own_ == 0 ? node.pairs[i].first : node.pairs[i].second);
    }
    for (const int v : left_out) decide({graphs_.given(own_, v), unmatched});
  }

  const ClassState<Words>& state_;
  const BitGraphs<Words>& graphs_;
  int own_;  // the side of the first graph
  const ConditionIndex& conditions_;
  std::vector<Vertex> images_;
  std::optional<Referee> referee_;
  std::vector<Pair> path_;
  std::vector<int> ends_;  // the length of the path at each node
  int prunings_ = 0;
};

}  // namespace graphmatch::internal::mcs

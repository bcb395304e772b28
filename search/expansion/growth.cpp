#include <graphmatch/search/expansion/growth.hpp>

#include <tuple>

namespace graphmatch::internal::expansion {
namespace {

using Conflicts = Expansion::Conflicts;

// Replacing stops after this many additions a vertex, which keeps an expansion cubic.
constexpr std::size_t most_additions_per_vertex = 8;

// 32 MiB. Pairs that share a memo only have their distances worked out again.
constexpr std::uint64_t most_memos = 1 << 20;

constexpr auto comes_later = [](const auto& one, const auto& other) {
  return std::tie(one.distance, one.pair) > std::tie(other.distance, other.pair);
};

}  // namespace

Growth::Growth(const GraphPair& graphs, const Measures& measures, Conflicts rule, local::Position& position)
    : graphs_(graphs),
      rule_(rule),
      position_(position),
      measures_(measures),
      seeds_(measures_.seeds(position.context().cancellation())),
      memos_(std::bit_ceil(std::min<std::uint64_t>(position.pair_count(), most_memos))) {}

std::optional<std::uint64_t> Growth::expand(const Course& course) {
  start();
  if (course.first_seed) heap_.push_back({-1, seeds_[*course.first_seed].pair, no_node});
  std::ranges::make_heap(heap_, comes_later);
  std::uint64_t conflicts = 0;
  while (const std::optional<Candidate> candidate = next_candidate(course)) {
    if (!in_conflict(candidate->pair)) {
      if (position_.plan(candidate->pair, 0, move_) && position_.admits(move_, local::Extent::part)) add(*candidate);
      continue;
    }
    const bool is_late_seed = course.first_seed && candidate->parent == no_node;
    if (is_late_seed || !may_replace(*candidate)) continue;
    const std::uint64_t conflict = conflicts++;
    if (rule_ == Conflicts::fork && !std::ranges::binary_search(course.forks, conflict)) continue;
    if (!position_.plan(candidate->pair, 0, move_)) continue;
    reset(first_nodes_[candidate->pair.first]);
    reset(second_nodes_[candidate->pair.second]);
    add(*candidate);
    if (rule_ == Conflicts::fork && conflict == course.forks.back() && !is_new_subgraph()) return std::nullopt;
  }
  return conflicts;
}

void Growth::start() {
  for (const Candidate& left_over : heap_) memo_of(left_over.pair).candidate.parent = no_node;
  ++era_;
  heap_.clear();
  nodes_.clear();
  next_seed_ = 0;
  first_nodes_.assign(position_.rows(), no_node);
  second_nodes_.assign(position_.columns(), no_node);
  work_ += first_nodes_.size() + second_nodes_.size() + 1;
  position_.clear();
  for (const Pair pin : position_.scorer().mapping()) record({-1, pin, no_node});
}

std::optional<Growth::Candidate> Growth::next_candidate(const Course& course) {
  while (!position_.context().stopped()) {
    ++work_;
    const bool seed_is_next =
        next_seed_ < seeds_.size() &&
        (heap_.empty() || (!course.first_seed && seeds_[next_seed_].distance < heap_.front().distance));
    if (seed_is_next) {
      const Seed& seed = seeds_[next_seed_++];
      return Candidate{seed.distance, seed.pair, no_node};
    }
    if (heap_.empty()) break;
    std::ranges::pop_heap(heap_, comes_later);
    const Candidate candidate = heap_.back();
    heap_.pop_back();
    work_ += std::bit_width(heap_.size());
    Memo& memo = memo_of(candidate.pair);
    memo.candidate.parent = no_node;
    if (candidate.parent != no_node && !nodes_[candidate.parent].alive) continue;
    if (memo.candidate.pair == candidate.pair) memo.taken_in_era = era_;
    return candidate;
  }
  return std::nullopt;
}

void Growth::add(const Candidate& candidate) {
  position_.scorer().flip(candidate.pair);
  position_.context().add_nodes(1);
  record(candidate);
}

void Growth::record(const Candidate& candidate) {
  const auto [a, x] = candidate.pair;
  const int node = first_nodes_[a] = second_nodes_[x] = static_cast<int>(nodes_.size());
  nodes_.push_back({candidate, no_node, no_node, true});
  if (candidate.parent != no_node) {
    nodes_[node].next_sibling = nodes_[candidate.parent].first_child;
    nodes_[candidate.parent].first_child = node;
  }
  const Graph& first = graphs_.first();
  const Graph& second = graphs_.second();
  const bool all_edges_match = graphs_.all_edges_match();
  for (const Edge e : first.out_edges(a)) {
    const Vertex b = first.ends(e).target;
    if ((rule_ == Conflicts::discard && first_nodes_[b] != no_node) || position_.context().stopped()) continue;
    const std::span<const Vertex> images = second.out(x);
    work_ += images.size();
    for (std::size_t i = 0; i < images.size(); ++i) {
      if (all_edges_match || graphs_.edges_match(e, second.out_edges(x)[i])) enqueue({b, images[i]}, node);
    }
  }
}

void Growth::enqueue(Pair pair, int parent) {
  Memo& memo = memo_of(pair);
  Candidate& candidate = memo.candidate;
  if (candidate.pair != pair) {
    if (!graphs_.vertices_match(pair.first, pair.second)) return;
    memo = {{measures_.distance(pair), pair, no_node}};
  }
  const bool is_queued = candidate.parent != no_node && nodes_[candidate.parent].alive;
  if (is_queued || memo.taken_in_era == era_ || (in_conflict(pair) && !may_replace(candidate))) return;
  candidate.parent = parent;
  heap_.push_back(candidate);
  std::ranges::push_heap(heap_, comes_later);
}

bool Growth::in_conflict(Pair pair) const {
  return first_nodes_[pair.first] != no_node || second_nodes_[pair.second] != no_node;
}

bool Growth::may_replace(const Candidate& candidate) const {
  const int one = first_nodes_[candidate.pair.first];
  const int other = second_nodes_[candidate.pair.second];
  if (rule_ == Conflicts::discard || one == other) return false;
  const auto is_farther = [&](int node) {
    return node == no_node || nodes_[node].candidate.distance > candidate.distance;
  };
  return rule_ == Conflicts::fork ||
         (is_farther(one) && is_farther(other) && nodes_.size() < most_additions_per_vertex * first_nodes_.size());
}

// The candidates that grew from the nodes are dropped when they come up.
void Growth::reset(int node) {
  ++era_;
  for (std::vector<int> open{node}; node != no_node && !open.empty();) {
    Node& removed = nodes_[open.back()];
    open.pop_back();
    if (!removed.alive) continue;
    removed.alive = false;
    const Pair pair = removed.candidate.pair;
    first_nodes_[pair.first] = second_nodes_[pair.second] = no_node;
    position_.scorer().flip(pair);
    for (int child = removed.first_child; child != no_node; child = nodes_[child].next_sibling) open.push_back(child);
  }
}

bool Growth::is_new_subgraph() {
  std::uint64_t hash = 0;
  for (const auto& [a, x] : position_.scorer().mapping()) hash = mix(mix(hash + a + 1) + x);
  return forked_subgraphs_.insert(hash).second;
}

Growth::Memo& Growth::memo_of(Pair pair) {
  return memos_[(static_cast<std::size_t>(pair.first) * position_.columns() + pair.second) & (memos_.size() - 1)];
}

}  // namespace graphmatch::internal::expansion

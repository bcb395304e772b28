#include <graphmatch/propagators/counting/target_order.hpp>

#include <algorithm>
#include <numeric>

namespace graphmatch::internal::counting {

// Core by core. A vertex joins the order when its degree falls to the core's; it then goes on falling, and so never
// joins again. Neither loop has a branch to mispredict.
void TargetOrder::peel(const Cancellation& stop) {
  const int size = graph_.vertex_count();
  std::vector<int> degrees(size);
  for (Vertex x = 0; x < size; ++x)
    degrees[x] = static_cast<int>(graph_.out(x).size() + (graph_.directed() ? graph_.in(x).size() : 0));
  std::vector<Vertex> left(size);
  std::iota(left.begin(), left.end(), 0);
  std::vector<Vertex> order(size + std::size_t{1});
  for (int core = 0, ranked = 0, gone = 0; ranked < size; ++core) {
    std::size_t kept = 0;
    for (const Vertex x : left) {
      order[ranked] = left[kept] = x;
      ranked += degrees[x] == core ? 1 : 0;
      kept += degrees[x] > core ? 1 : 0;
    }
    left.resize(kept);
    const auto leave = [&](std::span<const Vertex> neighbours) {
      for (const Vertex y : neighbours) {
        order[ranked] = y;
        ranked += --degrees[y] == core ? 1 : 0;
      }
    };
    for (; gone < ranked; ++gone) {
      stop.throw_if_requested();
      leave(graph_.out(order[gone]));
      if (graph_.directed()) leave(graph_.in(order[gone]));
    }
  }
  order.pop_back();
  by_rank_ = std::move(order);
  ranks_ = std::move(degrees);
  for (int rank = 0; rank < size; ++rank) ranks_[by_rank_[rank]] = rank;
}

const std::vector<Vertex>& TargetOrder::ranks(const Cancellation& stop) {
  const std::lock_guard lock(mutex_);
  if (ranks_.size() != graph_.vertex_count()) peel(stop);
  return ranks_;
}

std::shared_ptr<const Adjacency> TargetOrder::converse_by_rank(const Adjacency& rows, const Cancellation& stop) {
  const std::vector<Vertex>& rank = ranks(stop);
  const int size = graph_.vertex_count();
  const auto is_whole = [&](bool outgoing) {
    for (Vertex x = 0; x < size; ++x) {
      if (!std::ranges::equal(rows.neighbours_of(x), outgoing ? graph_.out(x) : graph_.in(x))) return false;
    }
    return true;
  };
  const int way = is_whole(true) ? 0 : is_whole(false) ? 1 : -1;
  std::unique_lock lock(mutex_, std::defer_lock);
  if (way >= 0) lock.lock();
  if (way >= 0 && kept_[way]) return kept_[way];

  // `next` is by vertex rather than by rank, which spares each entry one look-up.
  std::vector<int> next(size, 0);
  if (way < 0) {
    for (const Vertex y : rows.neighbours) ++next[y];
  }
  const auto converse = std::make_shared<Adjacency>();
  converse->start.reserve(size + 1);
  converse->start.push_back(0);
  for (const Vertex y : by_rank_) {
    const int length = way < 0 ? next[y] : static_cast<int>((way == 0 ? graph_.in(y) : graph_.out(y)).size());
    next[y] = converse->start.back();
    converse->start.push_back(next[y] + length);
  }
  converse->neighbours.resize(rows.neighbours.size());
  for (const Vertex x : by_rank_) {
    stop.throw_if_requested();
    const Vertex own = rank[x];
    for (const Vertex y : rows.neighbours_of(x)) converse->neighbours[next[y]++] = own;
  }
  if (way >= 0) kept_[way] = converse;
  return converse;
}

}  // namespace graphmatch::internal::counting

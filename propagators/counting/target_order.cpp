#include <graphmatch/propagators/counting/target_order.hpp>

#include <algorithm>
#include <numeric>

namespace graphmatch::internal::counting {

// The vertices stay sorted by their remaining degree: one that loses a neighbour moves to the front of its bucket, and
// the bucket's start moves past it.
void TargetOrder::peel(const Cancellation& stop) {
  const int size = graph_.vertex_count();
  std::vector<int> degrees(size);
  for (Vertex x = 0; x < size; ++x)
    degrees[x] = static_cast<int>(graph_.out(x).size() + (graph_.directed() ? graph_.in(x).size() : 0));
  std::vector<int> starts(size == 0 ? 0 : std::ranges::max(degrees) + 1, 0);
  for (const int degree : degrees) ++starts[degree];
  std::partial_sum(starts.begin(), starts.end(), starts.begin());
  std::vector<Vertex> ranks(size);
  std::vector<Vertex> by_rank(size);
  for (Vertex x = size; x-- > 0;) by_rank[ranks[x] = --starts[degrees[x]]] = x;
  for (int rank = 0; rank < size; ++rank) {
    stop.throw_if_requested();
    const Vertex x = by_rank[rank];
    const int core = degrees[x];
    const auto leave = [&](std::span<const Vertex> neighbours) {
      for (const Vertex y : neighbours) {
        if (degrees[y] <= core) continue;
        const int front = starts[degrees[y]--]++;
        const Vertex displaced = by_rank[front];
        by_rank[ranks[displaced] = ranks[y]] = displaced;
        by_rank[ranks[y] = front] = y;
      }
    };
    leave(graph_.out(x));
    if (graph_.directed()) leave(graph_.in(x));
  }
  ranks_ = std::move(ranks);
  by_rank_ = std::move(by_rank);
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

#pragma once

#include <graphmatch/instances/graph.hpp>
#include <graphmatch/support/cancellation.hpp>

#include <array>
#include <mutex>

namespace graphmatch::internal::counting {

/// A target's degeneracy order: no vertex has more later neighbours than its core number, which even for a hub is
/// small. A vertex's place in it is its rank. Nothing is computed until it is asked for; any thread may ask, and
/// asking may throw Cancelled.
class TargetOrder {
 public:
  explicit TargetOrder(const Graph& graph) : graph_(graph) {}

  /// By vertex.
  const std::vector<Vertex>& ranks(const Cancellation& stop);
  const std::vector<Vertex>& by_rank(const Cancellation& stop) {
    ranks(stop);
    return by_rank_;
  }
  /// The converse of a relation on the target, on ranks and with sorted rows. The graph's own edges are kept.
  std::shared_ptr<const Adjacency> converse_by_rank(const Adjacency& rows, const Cancellation& stop);

 private:
  void peel(const Cancellation& stop);

  Graph graph_;
  std::mutex mutex_;
  std::vector<Vertex> ranks_;
  std::vector<Vertex> by_rank_;
  std::array<std::shared_ptr<const Adjacency>, 2> kept_;  // of the outgoing edges and of the incoming ones
};

}  // namespace graphmatch::internal::counting

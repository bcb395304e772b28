#pragma once

#include <graphmatch/propagators/mcs/classes/filter.hpp>

#include <mutex>

namespace graphmatch::internal::mcs {

/// What branching knows beyond the node in hand, by side and vertex.
template <int Words>
struct Hints {
  /// How often the vertex has lowered a bound by losing its last partner, where the mean is 1.
  ByVertex<Words, float> weights{};
  /// Its orbit under the graph's automorphisms; no rows while they are unknown.
  std::array<std::vector<VertexSet<Words>>, 2> orbits;
  /// Side 0 in breadth-first order from one of its ends, once a sweep is planned.
  std::vector<int> sweep;
};

/// Gathers what all threads learn.
template <int Words>
class Experience {
 public:
  std::shared_ptr<const Hints<Words>> hints() const {
    const std::lock_guard lock(mutex_);
    return hints_;
  }

  void learn_failures(const BitGraphs<Words>& graphs, const ByVertex<Words, std::uint32_t>& failures) {
    const std::lock_guard lock(mutex_);
    std::array<double, 2> sums = {1, 1};
    for (const int side : {0, 1}) {
      for (int v = 0; v < graphs.size(side); ++v) sums[side] += failures_[side][v] += failures[side][v];
    }
    if (sums[0] + sums[1] < next_revision_) return;
    next_revision_ = growth_between_revisions * (sums[0] + sums[1]);
    Hints<Words> revised = *hints_;
    for (const int side : {0, 1}) {
      for (int v = 0; v < graphs.size(side); ++v) {
        revised.weights[side][v] = static_cast<float>(failures_[side][v] * graphs.size(side) / sums[side]);
      }
    }
    hints_ = std::make_shared<const Hints<Words>>(std::move(revised));
  }

  /// `least` gives each vertex of the given graph the least vertex of its orbit.
  void learn_orbits(const BitGraphs<Words>& graphs, int side, const std::vector<Vertex>& least) {
    std::vector<VertexSet<Words>> by_least(least.size());
    for (int v = 0; v < least.size(); ++v) by_least[least[graphs.given(side, v)]] |= VertexSet<Words>::only(v);
    const std::lock_guard lock(mutex_);
    Hints<Words> revised = *hints_;
    revised.orbits[side].clear();
    for (int v = 0; v < least.size(); ++v) revised.orbits[side].push_back(by_least[least[graphs.given(side, v)]]);
    hints_ = std::make_shared<const Hints<Words>>(std::move(revised));
  }

  /// A sweep finds the best mapping later than a start at the most constrained vertex, but shortens long proofs.
  void plan_sweep(const BitGraphs<Words>& graphs) {
    const std::lock_guard lock(mutex_);
    Hints<Words> revised = *hints_;
    VertexSet<Words> swept = VertexSet<Words>::none();
    for (int v = 0; v < graphs.size(0); ++v) {
      if (swept.has(v)) continue;
      // The last vertex that a breadth-first search reaches is at an end of its component, or near one.
      for (const int u : breadth_first(graphs, breadth_first(graphs, v).back())) {
        revised.sweep.push_back(u);
        swept |= VertexSet<Words>::only(u);
      }
    }
    hints_ = std::make_shared<const Hints<Words>>(std::move(revised));
  }

 private:
  // Fresh weights branch better, but a subtree that comes up again must branch as before to find its parts in the
  // table of transpositions.
  static constexpr double growth_between_revisions = 4;
  // Fewer failures would be mostly noise.
  static constexpr double failures_before_first_revision = 1000;

  static std::vector<int> breadth_first(const BitGraphs<Words>& graphs, int start) {
    std::vector<int> order{start};
    VertexSet<Words> seen = VertexSet<Words>::only(start);
    for (std::size_t next = 0; next < order.size(); ++next) {
      const VertexSet<Words>& neighbours = graphs.neighbours(0, order[next]);
      for (const int v : neighbours - seen) order.push_back(v);
      seen |= neighbours;
    }
    return order;
  }

  mutable std::mutex mutex_;
  std::shared_ptr<const Hints<Words>> hints_ = std::make_shared<const Hints<Words>>();
  ByVertex<Words, double> failures_{};
  double next_revision_ = failures_before_first_revision;
};

}  // namespace graphmatch::internal::mcs

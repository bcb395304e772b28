#pragma once

#include <graphmatch/propagators/cheapest/costs/costs.hpp>

#include <array>
#include <memory>
#include <mutex>

namespace graphmatch::internal::cheapest {

/// Arrays as long as the target, which nodes borrow so that their work does not grow with it. All 0 between uses.
struct Scratch {
  std::vector<int> marks;
  /// As Recurrence::evaluate() reads them.
  std::vector<double> multipliers;
};

/// What all spaces of one search for a cheapest mapping share.
class Problem {
 public:
  /// The dynamic program can tell this many neighbours of a target vertex apart: its cheapest. The number of its
  /// states doubles with each one.
  static constexpr int remembered = 4;

  /// The costs and the context must outlive it.
  Problem(const Costs& costs, const Context& context);

  const Costs& costs() const { return costs_; }
  const Context& context() const { return context_; }
  /// Only mappings that cost less are of interest. It only falls.
  double ceiling() const { return costs_.ceiling_to_beat(-context_.score_to_beat()); }

  /// The bit that stands for y among the neighbours of x; 0 if it is not remembered, or if a vertex's neighbours may
  /// share an image.
  unsigned neighbour_bit(Vertex x, Vertex y) const {
    unsigned bit = 0;
    for (int i = 0; i < remembered; ++i) bit |= cheapest_neighbours_[x][i] == y ? 1U << i : 0;
    return bit;
  }

  /// Steps taken, each of a few nanoseconds. Unlike a clock, they are the same on every run.
  std::uint64_t work() const { return work_.load(std::memory_order_relaxed); }
  void charge(std::uint64_t steps) const { work_.fetch_add(steps, std::memory_order_relaxed); }

  std::unique_ptr<Scratch> borrow_scratch() const;
  void give_back(std::unique_ptr<Scratch> scratch) const;

 private:
  const Costs& costs_;
  const Context& context_;
  std::vector<std::array<Vertex, remembered>> cheapest_neighbours_;
  mutable std::atomic<std::uint64_t> work_ = 0;
  mutable std::mutex mutex_;
  mutable std::vector<std::unique_ptr<Scratch>> idle_;
};

}  // namespace graphmatch::internal::cheapest

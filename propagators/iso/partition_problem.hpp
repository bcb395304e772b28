#pragma once

#include <graphmatch/instances/graph/graph_pair.hpp>
#include <graphmatch/propagators/store/context.hpp>
#include <graphmatch/propagators/symmetry/symmetry.hpp>

#include <array>
#include <mutex>

namespace graphmatch::internal::iso {

/// A search that has failed this often has cost about as much as two canonical forms of an easy graph, so from then on
/// costlier methods are worth a try.
inline constexpr std::uint64_t failures_of_short_search = 8;

/// What all spaces of a search for plain isomorphisms share. The graphs match by class. Any thread may use it.
class PartitionProblem {
 public:
  PartitionProblem(const GraphPair& graphs, const Context& context);

  const GraphPair& graphs() const { return graphs_; }
  const Graph& graph(int side) const { return side == 0 ? graphs_.first() : graphs_.second(); }
  const Context& context() const { return context_; }
  /// By position in the graph's label_sets().
  const std::vector<int>& classes(int side) const { return classes_[side]; }

  /// Made on first use, as most searches never need it. Throws Cancelled.
  const Symmetry& symmetry(int side);

  /// How many refinements have failed: the measure by which costlier methods are called in.
  std::uint64_t failures() const { return failures_.load(std::memory_order_relaxed); }
  void count_failure() { failures_.fetch_add(1, std::memory_order_relaxed); }
  /// The failures since a node was last known to lead to an isomorphism.
  std::uint64_t recent_failures() const { return failures() - excused_.load(std::memory_order_relaxed); }
  void note_progress() { excused_.store(failures(), std::memory_order_relaxed); }

  /// The edges that propagation has looked at, or the like: a clock that is the same on every run.
  std::uint64_t steps() const { return steps_.load(std::memory_order_relaxed); }
  void add_steps(std::uint64_t steps) { steps_.fetch_add(steps, std::memory_order_relaxed); }

 private:
  const GraphPair& graphs_;
  const Context& context_;
  std::array<std::vector<int>, 2> classes_;
  std::mutex mutex_;  // guards the next field
  std::array<std::optional<Symmetry>, 2> symmetries_;
  std::atomic<std::uint64_t> failures_ = 0;
  std::atomic<std::uint64_t> excused_ = 0;
  std::atomic<std::uint64_t> steps_ = 0;
};

}  // namespace graphmatch::internal::iso

#pragma once

#include <graphmatch/instances/mapping.hpp>
#include <graphmatch/support/cancellation.hpp>
#include <graphmatch/support/numbers/count.hpp>

#include <atomic>
#include <limits>

namespace graphmatch::internal {

inline constexpr double infinity = std::numeric_limits<double>::infinity();

/// What all spaces and threads of one run share. Every optimisation maximises a score here; a cost is its negative.
///
/// Work that sees stopped() may give up in any way, failing its space included: a run that was stopped never
/// concludes anything from an exhausted tree.
class Context {
 public:
  explicit Context(const Cancellation* parent) : stop_(parent) {}
  virtual ~Context() = default;

  /// A limit was reached, or the question is answered.
  bool stopped() const { return stop_.requested(); }
  const Cancellation& cancellation() const { return stop_; }

  /// Only mappings that score more than this are of interest. It only rises.
  double score_to_beat() const { return score_to_beat_.load(std::memory_order_relaxed); }

  /// Whether the model's own propagators are all that is posted. Dominance, symmetry, multiplying counts out and
  /// finishing subtrees in place all depend on it.
  bool unconstrained() const { return unconstrained_; }
  std::uint64_t seed() const { return seed_; }

  void add_nodes(std::uint64_t nodes) { nodes_.fetch_add(nodes, std::memory_order_relaxed); }
  std::uint64_t nodes() const { return nodes_.load(std::memory_order_relaxed); }

  /// Takes a solution: it is checked, then counted, or kept if it is the best. Engines offer their solved spaces;
  /// a propagator may offer what it finds in place when unconstrained(). Never throws.
  virtual void offer(Mapping mapping) = 0;
  /// Counts solutions that will not be offered one by one.
  virtual void add_solutions(const Count& count) = 0;
  /// Records that no mapping scores more than this. It ends the run once the best mapping meets it.
  virtual void prove_bound(double score) = 0;

 protected:
  Cancellation stop_;
  std::atomic<double> score_to_beat_ = -infinity;
  bool unconstrained_ = false;
  std::uint64_t seed_ = 0;

 private:
  alignas(64) std::atomic<std::uint64_t> nodes_ = 0;  // apart from what every node reads
};

}  // namespace graphmatch::internal

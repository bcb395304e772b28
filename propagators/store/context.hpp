#pragma once

#include <graphmatch/instances/mapping.hpp>
#include <graphmatch/support/cancellation.hpp>
#include <graphmatch/support/numbers/count.hpp>

#include <atomic>
#include <limits>

namespace graphmatch::internal {

inline constexpr double infinity = std::numeric_limits<double>::infinity();

class MappingState;
class SideRules;

/// What all spaces and threads of one run share. Every optimisation maximises a score here; a cost is its negative.
///
/// Work that sees stopped() may give up in any way, failing its space included: a run that was stopped never
/// concludes anything from an exhausted tree.
class Context {
 public:
  explicit Context(const Cancellation* parent) : limit_(parent), stop_(&limit_) {}
  virtual ~Context() = default;

  /// A limit was reached, the question is answered, or the search must start again; see unconstrained().
  bool stopped() const { return stop_.requested(); }
  const Cancellation& cancellation() const { return stop_; }

  /// Only mappings that score more than this are of interest. It only rises.
  double score_to_beat() const { return score_to_beat_.load(std::memory_order_relaxed); }

  /// Whether the search may act as if there were no side constraints. With a user's Gecode constraints a run may start
  /// so, since what it proves without them holds with them. When they first reject something, it stops the search and
  /// calls it again with this false.
  bool unconstrained() const { return unconstrained_; }
  /// Whether no side constraint can tell this vertex of the first graph from the others. Symmetry, dominance and
  /// counting by multiplication hold among such vertices.
  bool is_free(Vertex a) const;
  /// The side constraints that the search must heed; null when unconstrained(), or if they are not known.
  const SideRules* rules() const { return unconstrained_ ? nullptr : rules_; }
  /// If the side space has a score of its own, only solutions above this are of interest. It only rises.
  double side_score_to_beat() const { return side_score_to_beat_.load(std::memory_order_relaxed); }
  std::uint64_t seed() const { return seed_; }

  void add_nodes(std::uint64_t nodes) { nodes_.fetch_add(nodes, std::memory_order_relaxed); }
  std::uint64_t nodes() const { return nodes_.load(std::memory_order_relaxed); }

  /// Takes a solution of the problem, unless the side constraints reject it, and then returns false. It is checked,
  /// then counted, or kept if it is the best. Never throws.
  virtual bool offer(Mapping mapping) = 0;
  /// The same for one that the side constraints' propagators, or a Referee, have seen whole. It spares a second look.
  virtual bool offer_refereed(Mapping mapping) { return offer(std::move(mapping)); }
  /// Lets a run that acts as if unconstrained see where the search is.
  virtual void observe(const MappingState& /*state*/) const {}
  /// Counts solutions that will not be offered one by one.
  virtual void add_solutions(const Count& count) = 0;
  /// Records that no mapping scores more than this. It ends the run once the best mapping meets it.
  virtual void prove_bound(double score) = 0;

 protected:
  Cancellation limit_;
  mutable Cancellation stop_;  // also when only this pass of the search is over
  std::atomic<double> score_to_beat_ = -infinity;
  std::atomic<double> side_score_to_beat_ = -infinity;
  const SideRules* rules_ = nullptr;
  bool unconstrained_ = false;
  bool only_rules_tell_apart_ = false;
  std::uint64_t seed_ = 0;

 private:
  alignas(64) std::atomic<std::uint64_t> nodes_ = 0;  // apart from what every node reads
};

}  // namespace graphmatch::internal

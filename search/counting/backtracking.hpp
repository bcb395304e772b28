#pragma once

#include <graphmatch/propagators/counting/candidate_space.hpp>
#include <graphmatch/search/counting/workers.hpp>

#include <limits>
#include <optional>

namespace graphmatch::internal::counting {

/// Counts by search in a candidate space. It jumps back by failing sets, tries equivalent candidates once, breaks the
/// symmetry that is left at each node, and multiplies out the vertices whose neighbours are all assigned.
class Backtracking {
 public:
  static constexpr std::uint64_t any_work = std::numeric_limits<std::uint64_t>::max();

  struct Task {
    /// It is of no use to find more mappings than this.
    std::optional<Count> wanted;
    /// If given, it takes the mappings one by one, from any thread, and none is counted. Unless only one is wanted, it
    /// takes symmetric and equivalent ones too.
    std::function<void(Mapping)> visit = {};
    /// Its part is a union of classes of symmetric mappings.
    Shard shard = {};
    std::uint64_t seed = 0;
  };
  Backtracking(const Query& query, Task task);

  /// Filters the candidate space, which takes a few passes over the target. Throws Cancelled.
  void refine(const Cancellation& stop);

  struct Allowance {
    /// In steps of about a nanosecond.
    std::uint64_t work = any_work;
    /// More work for each mapping found, up to `most_work` in all: a search that is getting on is not started again.
    std::uint64_t work_per_mapping = 0;
    std::uint64_t most_work = any_work;
    /// The search leaves an image of its first vertex unfinished after this much, and what it earns there.
    std::uint64_t work_per_root = any_work;
  };
  /// Counts from 0, in an order that learns from the failures of earlier tries. True if it reported every mapping.
  bool attempt(const Allowance& allowance, const Workers& workers, const Report& report);
  /// Of all tries.
  std::uint64_t work() const { return work_; }

 private:
  class Worker;
  struct Try;

  bool visits_all() const { return task_.visit && task_.wanted != Count(1); }
  Vertex first_vertex() const;
  void reweigh(const std::vector<double>& failures);

  const Query& query_;
  Task task_;
  CandidateSpace space_;
  Colouring colouring_;
  PatternSet symmetric_ = 0;          // the vertices that a symmetry moves
  std::vector<PatternSet> partners_;  // by vertex, those that a constraint binds it to, distinctness apart
  std::vector<double> urgency_;       // by vertex; a more urgent one goes first although it has more images
  std::vector<double> blame_;
  PatternSet core_;
  std::optional<Vertex> shard_vertex_;
  std::uint64_t work_ = 0;
};

}  // namespace graphmatch::internal::counting

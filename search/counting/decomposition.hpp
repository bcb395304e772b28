#pragma once

#include <graphmatch/propagators/counting/query.hpp>
#include <graphmatch/propagators/counting/target_order.hpp>
#include <graphmatch/search/counting/motif_count.hpp>

namespace graphmatch::internal::counting {

/// Counts a small query without visiting its mappings. A condition on the ends of an edge becomes part of that edge's
/// relation, and one on two other vertices a test. The edges that an induced query forbids are included and excluded:
/// each set of them is added to the motif, and counted with a sign.
class Decomposition {
 public:
  static bool applies(const Query& query);
  /// Whether it reports mappings as it goes, and can be sharded. Otherwise it reports once, at the end.
  static bool is_gradual(const Query& query);
  /// Whether the query is a clique of like vertices, which may have any size.
  static bool is_clique(const Query& query);

  /// Orders the target and plans. Throws Cancelled.
  Decomposition(const Query& query, TargetOrder& order, const Cancellation& stop);

  bool fits() const;
  /// Estimated nanoseconds.
  double price() const;
  /// Throws Cancelled.
  void run(Shard shard, const Workers& workers, const Report& report) const;

 private:
  int ranked_relation(int relation);
  int ranked_domain(Vertex a);
  int conditioned_relation(const Query::Condition& condition, Vertex a, int relation);
  void add_tests(Motif& motif);
  void add_signed_motifs(const Motif& motif);

  const Query& query_;
  TargetOrder& order_;
  const Cancellation& stop_;
  RankedTarget target_;
  std::map<int, int> relations_;
  std::pair<int, int> clique_{anything, anything};  // its relation and its domain
  std::deque<std::pair<std::int64_t, MotifCount>> terms_;
};

}  // namespace graphmatch::internal::counting

#pragma once

#include <graphmatch/search/counting/evaluation.hpp>

namespace graphmatch::internal::counting {

/// A planned count of one motif's injective mappings: as a clique if it is one, and otherwise by a formula.
class MotifCount {
 public:
  /// Throws Cancelled.
  MotifCount(const Motif& motif, RankedTarget& target, const Cancellation& stop);

  /// Whether its numbers and its tables are small enough.
  bool fits() const;
  /// Estimated nanoseconds.
  double price() const { return plan_.price; }

  /// The part of a shard is a union of classes of symmetric mappings. Both throw Cancelled.
  void run(Shard shard, const Workers& workers, const Report& report) const;
  Count total(const Workers& workers) const;

 private:
  Motif motif_;
  bool is_clique_;
  Formula formula_;
  PivotPlan plan_;
};

}  // namespace graphmatch::internal::counting

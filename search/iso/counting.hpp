#pragma once

#include <graphmatch/propagators/iso/partition_state.hpp>
#include <graphmatch/propagators/ordered/ordered_state.hpp>

/// Counts of the isomorphisms below a propagated node that do not visit them, and heed no side constraint. Both throw
/// Cancelled.
namespace graphmatch::internal::iso {

struct Stabiliser {
  /// Of the first graph's automorphisms that keep the node's partition.
  Count order;
  /// Colours of its vertices that leave the same group, and on which Traces has ended.
  std::vector<int> colours;
};

/// Given one isomorphism that keeps the partition, there are as many as such automorphisms.
Stabiliser stabiliser_of(const PartitionState& node, const Mapping& known);

/// The graphs match by class, the turn is decided, and no vertex is waiting.
Count count_completions(const OrderedState& node);

}  // namespace graphmatch::internal::iso

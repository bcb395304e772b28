#pragma once

#include <graphmatch/propagators/iso/partition_state.hpp>
#include <graphmatch/propagators/ordered/ordered_state.hpp>
#include <graphmatch/search/run/run.hpp>

/// Counts of the isomorphisms below a propagated node that do not visit them, and heed no side constraint. Both throw
/// Cancelled.
namespace graphmatch::internal::iso {

struct Stabiliser {
  /// Of the first graph's automorphisms that keep the node's partition.
  Count order;
  /// Either some that generate them all, or colours of its vertices under which Traces can find such.
  std::optional<std::vector<Mapping>> generators;
  std::vector<int> colours;
};

/// Given one isomorphism that keeps the partition, there are as many as such automorphisms.
Stabiliser stabiliser_of(const PartitionState& node, const Mapping& known, Run& run);

/// The graphs match by class, the turn is decided, and no vertex is waiting.
Count count_completions(const OrderedState& node);

}  // namespace graphmatch::internal::iso

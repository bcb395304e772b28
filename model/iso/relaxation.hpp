#pragma once

#include <graphmatch/model/core/space.hpp>
#include <graphmatch/propagators/iso/refinement.hpp>

namespace graphmatch::internal::iso {

/// A space, with its brancher, whose solutions are all the isomorphisms that keep the partition of a propagated node.
/// It leaves out the node's exclusions and side constraints. The invariants are `none` or `costly`, and the patience
/// is that of post_parity().
std::unique_ptr<MatchSpace> relaxation_of(const PartitionState& node, Invariants invariants,
                                          std::uint64_t patience = failures_of_short_search);

inline PartitionState& partition_state(const MatchSpace& space) { return static_cast<PartitionState&>(space.state()); }

}  // namespace graphmatch::internal::iso

#pragma once

#include <graphmatch/model/core/space.hpp>
#include <graphmatch/propagators/iso/refinement.hpp>

namespace graphmatch::internal::iso {

/// A space, with its brancher, whose solutions are all the isomorphisms that keep the partition of a propagated node.
/// It leaves out the node's exclusions and side constraints. The invariants are `none` or `costly`.
std::unique_ptr<MatchSpace> relaxation_of(const PartitionState& node, Invariants invariants);

inline PartitionState& partition_state(const MatchSpace& space) { return static_cast<PartitionState&>(space.state()); }

}  // namespace graphmatch::internal::iso

#pragma once

#include <graphmatch/propagators/iso/partition_state.hpp>

namespace graphmatch::internal::iso {

/// An open vertex that side constraints bear on: the restricted one with the fewest images, or else a tied one. Where
/// there is none, the solutions below the node are all the isomorphisms that keep its partition.
std::optional<Vertex> constrained_vertex(const PartitionState& state);

/// Individualises: pairs a vertex with one of its cell, its hint first, or excludes that pair. It takes
/// constrained_vertex(), and otherwise one of Partition::open_cell().
void branch_on_cells(Gecode::Space& home, PartitionState& state);

}  // namespace graphmatch::internal::iso

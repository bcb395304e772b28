#pragma once

#include <graphmatch/propagators/iso/partition_state.hpp>

namespace graphmatch::internal::iso {

/// What refinement first splits by, besides the edges between cells.
enum class Invariants : std::uint8_t {
  cheap,  ///< For a new state: labels, degrees, the sizes of components, and short cycles.
  none,   ///< For a state that starts from a stable partition.
  costly  ///< For such a state too: cliques of four, and longer cycles.
};

/// Posts the propagator of isomorphism. It keeps the partition equitable: the vertices of a cell, in both graphs, have
/// the same labels and loop, and equally many edges of each label and direction into every cell. That takes O(m log n)
/// along a whole branch. A discrete partition that it accepts is an isomorphism.
void post_refinement(Gecode::Space& home, PartitionState& state, Invariants invariants);

}  // namespace graphmatch::internal::iso

#pragma once

#include <graphmatch/propagators/iso/partition_state.hpp>

namespace graphmatch::internal::iso {

/// Posts a propagator for what refinement cannot see. A cell of two pairs is a variable over GF(2): it is mapped
/// straight or crossed. The edges of any other cell allow an affine space of values for the variables beside it, and
/// so give linear equations. The propagator eliminates, fails if they have no solution, pairs the cells that they
/// determine, and leaves one solution as the state's hints.
///
/// It first runs once the search has failed `patience` times, and again only after further failures.
void post_parity(Gecode::Space& home, PartitionState& state, std::uint64_t patience);

}  // namespace graphmatch::internal::iso

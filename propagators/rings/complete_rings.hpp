#pragma once

#include <graphmatch/propagators/mcs/pairing/pairing.hpp>
#include <graphmatch/propagators/rings/cycles.hpp>

namespace graphmatch::internal::rings {

/// Has each common edge that lies on a ring lie on a ring of common edges. The graphs' labels must keep such edges from
/// matching others, and their ring systems must outlive the space.
///
/// On each side it finds, in linear time, the edges that can no longer be on a common ring. It fails if one of them is
/// common, drops the vertices that only they lead to, and bounds the score by the edges that are left. Where edges are
/// counted and need not be connected, such an edge may be common and is merely not counted.
void post_complete_rings(Gecode::Space& home, mcs::Pairing& state, const std::array<RingSystems, 2>& systems);

}  // namespace graphmatch::internal::rings

#pragma once

#include <graphmatch/propagators/mcs/pairing/pairing.hpp>

namespace graphmatch::internal::mcs {

/// Decides every vertex without propagating, in about linear time, by growing the mapping along matching edges.
/// It gives a first mapping on graphs where one descent of the search tree would take too long.
void grow_mapping(Gecode::Space& home, Pairing& state);

}  // namespace graphmatch::internal::mcs

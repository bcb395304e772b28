#pragma once

#include <graphmatch/propagators/sub/network/candidates.hpp>
#include <graphmatch/propagators/sub/network/relations.hpp>

namespace graphmatch::internal::sub {

/// Neighbourhood degree sequences: keeps an image only if, in the shape, its neighbours' degrees in falling order are
/// each at least those of the vertex's neighbours. Sound for injective mappings.
void filter_by_degree_sequences(const Shape& shape, Candidates& candidates, const Cancellation& stop);

/// Whether the target's degrees in falling order are each at least the pattern's, as an injective mapping needs.
bool degrees_leave_room(const Question& question);

}  // namespace graphmatch::internal::sub

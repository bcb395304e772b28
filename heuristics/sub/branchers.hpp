#pragma once

#include <graphmatch/propagators/sub/store/state.hpp>

namespace graphmatch::internal::sub {

/// Takes the vertex of select_vertex(), and its images by falling degree.
void branch_by_fewest_images(Gecode::Space& home, State& state);

/// The order of Ullmann's algorithm and of ASIC: vertices by falling degree, and images by number.
void branch_by_degree(Gecode::Space& home, State& state);

}  // namespace graphmatch::internal::sub

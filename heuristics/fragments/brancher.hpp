#pragma once

#include <graphmatch/propagators/fragments/growth.hpp>

namespace graphmatch::internal::fragments {

/// Adds an edge that touches the fragment, or leaves it out. It heads for the edges that have failed most, since the
/// bound counts on each of them until it has been tried.
void post_growth_brancher(Gecode::Space& home, Fragment& fragment);

}  // namespace graphmatch::internal::fragments

#pragma once

#include <graphmatch/propagators/sub/network/candidates.hpp>
#include <graphmatch/propagators/sub/network/relations.hpp>

namespace graphmatch::internal::sub {

/// Keeps an image only if each linked pattern vertex has a candidate in the image's row: Ullmann's refinement, before
/// the search. With `distinct` those candidates must also differ, by bipartite matching (Solnon's LAD filter), which
/// is sound for injective mappings. Runs to a fixpoint, or for about `budget` steps.
void filter_by_neighbourhoods(const Relations& relations, bool distinct, std::uint64_t budget, Candidates& candidates,
                              const Cancellation& stop);

/// Whether all pattern vertices can have different candidates at once.
bool candidates_can_differ(const Candidates& candidates, const Cancellation& stop);

}  // namespace graphmatch::internal::sub

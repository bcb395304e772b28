#pragma once

#include <graphmatch/heuristics/qap/twins.hpp>
#include <graphmatch/propagators/qap/state.hpp>

namespace graphmatch::internal::qap {

/// Chooses and then excludes the pair that the relaxation advises, or else the best nearby image of the next vertex.
/// While the side space rejects a mapping that is good enough, it splits a domain at the conflict instead.
/// With `twins`, the pairs that are symmetric to an excluded one go with it, where no side constraint tells them apart.
void post_brancher(Gecode::Space& home, State& state, const Twins* twins, const Context& context);

}  // namespace graphmatch::internal::qap

#pragma once

#include <graphmatch/propagators/sim/linear_program.hpp>
#include <graphmatch/propagators/sim/state.hpp>

namespace graphmatch::internal::sim {

/// Posts a redundant propagator that bounds the score by the linear relaxation, starting from the multipliers of
/// the parent space. It removes each pair, sole partner and split whose reduced cost leaves nothing to gain, and
/// records the vertices' fractional roles. The program must outlive the space and its clones.
void post_relaxation(Gecode::Space& home, State& state, const LinearProgram& program, const Context& context);

}  // namespace graphmatch::internal::sim

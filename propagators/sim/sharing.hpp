#pragma once

#include <graphmatch/propagators/sim/state.hpp>

namespace graphmatch::internal::sim {

/// Posts the propagator that defines the problem, for any monotone f and g. It keeps the cap on partners, and bounds
/// the score by f on the features that the possible pairs could share, less g on the splits that are certain. Once
/// every pair is decided that is the score.
///
/// It also excludes a free vertex's pair that could share no feature, or only such as are shared already
/// (the two rules of Champin and Solnon, section 4.1). Every best mapping that has no spare pair survives this.
void post_sharing(Gecode::Space& home, State& state, const Context& context);

}  // namespace graphmatch::internal::sim

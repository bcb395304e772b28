#pragma once

#include <graphmatch/heuristics/scorers/move_scorer.hpp>
#include <graphmatch/propagators/sim/features.hpp>

#include <memory>

namespace graphmatch::internal::sim {

/// Scores moves by counting each feature's witnesses. After `stop` a row may lack moves. Both must outlive it.
std::shared_ptr<MoveScorer> make_scorer(const Features& features, const Cancellation& stop);

}  // namespace graphmatch::internal::sim

#pragma once

#include <graphmatch/model/weighted/weights.hpp>
#include <graphmatch/propagators/qap/objective.hpp>

#include <memory>

namespace graphmatch::internal {

/// Weighted matching for QapModel: an edge that lands on an edge gains what both would cost against a missing one, less
/// what they cost against each other. The graphs and weights must outlive it.
std::unique_ptr<const qap::Objective> weighted_objective(const GraphPair& graphs, const Weights& weights);

/// The weights of such an objective, if any two edges simply cost the absolute difference of theirs; else null.
const Weights* plain_absolute_weights(const qap::Objective& objective);

}  // namespace graphmatch::internal

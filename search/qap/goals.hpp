#pragma once

#include <graphmatch/search/ged.hpp>
#include <graphmatch/search/run/goal.hpp>
#include <graphmatch/search/weighted.hpp>

namespace graphmatch::internal {

/// What solve_ged() and solve_weighted() look for. Each keeps alive all that it needs but the options.
Goal ged_goal(const Graph& first, const Graph& second, const GedOptions& options);
Goal weighted_goal(const Graph& first, const Graph& second, const WeightedOptions& options);

}  // namespace graphmatch::internal

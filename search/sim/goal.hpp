#pragma once

#include <graphmatch/search/run/goal.hpp>
#include <graphmatch/search/sim.hpp>

namespace graphmatch::internal {

/// What solve_sim() looks for. It keeps alive all that it needs.
Goal sim_goal(const Graph& first, const Graph& second, const SimOptions& options);

}  // namespace graphmatch::internal

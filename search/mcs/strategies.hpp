#pragma once

#include <graphmatch/search/engines/strategy.hpp>

namespace graphmatch::internal {

/// These take an McsModel.
void mcs_auto(Model& model, Run& run);
void mcs_dfs(Model& model, Run& run);
void mcs_astar(Model& model, Run& run);
void mcs_tabu(Model& model, Run& run);

}  // namespace graphmatch::internal

#pragma once

#include <graphmatch/search/engines/strategy.hpp>

namespace graphmatch::internal::sim {

/// These take a SimModel.
void improve_and_prove(Model& model, Run& run);
void prove(Model& model, Run& run);
void search_greedily(Model& model, Run& run);
void search_with_tabu(Model& model, Run& run);

}  // namespace graphmatch::internal::sim

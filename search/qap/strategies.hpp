#pragma once

#include <graphmatch/search/engines/strategy.hpp>

namespace graphmatch::internal::qap {

/// These take a QapModel, or the model of ordered weighted matching.
void search_automatically(Model& model, Run& run);
void depth_first_strategy(Model& model, Run& run);
void best_first_strategy(Model& model, Run& run);

}  // namespace graphmatch::internal::qap

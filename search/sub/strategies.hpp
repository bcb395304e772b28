#pragma once

#include <graphmatch/search/engines/strategy.hpp>

namespace graphmatch::internal::sub {

/// These take a SubModel.
void auto_strategy(Model& model, Run& run);
void depth_first_strategy(Model& model, Run& run);
void ullmann_strategy(Model& model, Run& run);
void asic_strategy(Model& model, Run& run);

}  // namespace graphmatch::internal::sub

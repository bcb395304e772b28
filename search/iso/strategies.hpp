#pragma once

#include <graphmatch/search/engines/strategy.hpp>

namespace graphmatch::internal::iso {

void auto_strategy(Model& model, Run& run);
void depth_first_strategy(Model& model, Run& run);

}  // namespace graphmatch::internal::iso

#pragma once

#include <graphmatch/search/engines/engines.hpp>
#include <graphmatch/search/strategy.hpp>

namespace graphmatch::internal {

/// Hands a root space that stands for the whole problem to the engine, and concludes if that leaves no node unfinished.
void search_with(const Engine& engine, SpacePointer root, Run& run);

}  // namespace graphmatch::internal

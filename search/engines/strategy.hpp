#pragma once

#include <graphmatch/model/core/model.hpp>

#include <span>
#include <string_view>

namespace graphmatch::internal {

class Run;

/// A way to search, as --search names it.
struct Strategy {
  std::string_view name;
  std::string_view summary;
  /// A problem's own strategies may cast the model to that problem's class.
  void (*search)(Model& model, Run& run);
};

/// Throws a UsageError that lists the strategies if none has the name.
const Strategy& find_strategy(std::span<const Strategy> strategies, std::string_view name);

/// The model's own brancher under depth-first search, and under best-first search.
void dfs_strategy(Model& model, Run& run);
void astar_strategy(Model& model, Run& run);

}  // namespace graphmatch::internal

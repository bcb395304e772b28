#pragma once

#include <graphmatch/model/core/model.hpp>

#include <span>
#include <string_view>

namespace graphmatch {
struct SearchStrategy;
}

namespace graphmatch::internal {

class Run;

/// A way to search, as --search names it.
struct Strategy {
  std::string_view name;
  std::string_view summary;
  /// A problem's own strategies may cast the model to that problem's class.
  void (*own_search)(Model& model, Run& run);
  /// For one that is put together from orders and an engine instead.
  const SearchStrategy* parts = nullptr;

  /// Heeds the run's variable and value order.
  void search(Model& model, Run& run) const;
};

/// The model's own brancher under depth-first search, and under best-first search.
void dfs_strategy(Model& model, Run& run);
void astar_strategy(Model& model, Run& run);

}  // namespace graphmatch::internal

#include <graphmatch/search/engines/engines.hpp>
#include <graphmatch/search/engines/strategy.hpp>
#include <graphmatch/support/text/text.hpp>

namespace graphmatch::internal {

const Strategy& find_strategy(std::span<const Strategy> strategies, std::string_view name) {
  std::vector<std::string_view> names;
  for (const Strategy& strategy : strategies) {
    if (strategy.name == name) return strategy;
    names.push_back(strategy.name);
  }
  throw UsageError("this problem has no search " + in_quotes(name) + "; choose from " + join(names, ", "));
}

void dfs_strategy(Model& model, Run& run) { search_depth_first(complete_space(model, run), run); }

void astar_strategy(Model& model, Run& run) { search_best_first(complete_space(model, run), run); }

}  // namespace graphmatch::internal

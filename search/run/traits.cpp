#include <graphmatch/search/run/traits.hpp>
#include <graphmatch/search/strategy.hpp>
#include <graphmatch/support/errors.hpp>
#include <graphmatch/support/text/text.hpp>
#include <graphmatch/support/text/words.hpp>

namespace graphmatch::internal {

bool gains_by_optimism(const Options& options) {
  return is_one_of(options.search, {"auto", "dfs"}) && options.variable_order.empty() && options.value_order.empty();
}

std::string one_thread_warning(const Options& options) {
  return "the search " + in_quotes(options.search) + " uses one thread only";
}

std::vector<std::string> vet_against_strategy(const Options& options) {
  const std::string search = "the search " + in_quotes(options.search);
  if (options.all_optima && !is_one_of(options.search, {"auto", "dfs", "astar"})) {
    throw UsageError(search + " cannot list all optima; choose auto, dfs or astar");
  }
  const bool walks = is_one_of(options.search, {"greedy", "greedy-dfs", "tabu", "descent", "expansion"});
  if ((walks || options.search == "ullmann") && !(options.variable_order.empty() && options.value_order.empty())) {
    throw UsageError(search + " has an order of its own, so it takes no variable or value order");
  }
  if (!options.variable_order.empty()) find_variable_order(options.variable_order);
  if (!options.value_order.empty()) find_value_order(options.value_order);
  std::vector<std::string> warnings;
  if (options.restarts && !walks) warnings.push_back("the number of restarts has no effect on " + search);
  if (options.threads > 1 && (walks || options.search == "astar")) warnings.push_back(one_thread_warning(options));
  return warnings;
}

}  // namespace graphmatch::internal

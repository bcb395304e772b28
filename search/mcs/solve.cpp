#include <graphmatch/model/mcs/model.hpp>
#include <graphmatch/search/engines/registry.hpp>
#include <graphmatch/search/expansion/solve.hpp>
#include <graphmatch/search/mcs.hpp>
#include <graphmatch/search/mcs/goal.hpp>
#include <graphmatch/search/rings/solve.hpp>
#include <graphmatch/search/run/run.hpp>

namespace graphmatch {

Result solve_mcs(const Graph& first, const Graph& second, const McsOptions& options) {
  using namespace internal;
  if (rings::has_rules(options)) return rings::solve(first, second, options);
  if (options.search == expansion_search.name) {
    if (options.min_size) throw UsageError("expansion cannot be given a least size");
    return solve_by_expansion(first, second, options, options.expansion, options.connected);
  }
  const Strategy& strategy = find_strategy(mcs_strategies(), options.search);
  const auto graphs = mcs_graphs(first, second, options.comparison);
  const McsVariant variant{options.connected, options.edges};
  Run run(*graphs, options, mcs_goal(graphs, variant, options.min_size));
  return run.perform([&] { strategy.search(*make_mcs_model(*graphs, variant, run), run); });
}

}  // namespace graphmatch

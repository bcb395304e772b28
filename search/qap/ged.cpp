#include <graphmatch/model/ged/check.hpp>
#include <graphmatch/model/ged/objective.hpp>
#include <graphmatch/model/qap/model.hpp>
#include <graphmatch/search/engines/registry.hpp>
#include <graphmatch/search/ged.hpp>
#include <graphmatch/search/local/strategies.hpp>
#include <graphmatch/search/qap/goals.hpp>
#include <graphmatch/search/run/run.hpp>

#include <cmath>

namespace graphmatch {
namespace internal {
namespace {

// Costs that lie closer together than this factor all keep enough digits.
constexpr double widest_harmless_ratio = 1e6;
// Any mapping that avoids the huge costs will do, so a few moves are enough.
constexpr std::uint64_t moves_for_a_rough_mapping = 100;

// A huge cost that only serves to forbid an edit would leave no digits for the others. Once a mapping is known, it is
// enough to know that the edit costs more than that.
double dearest_that_matters(const GraphPair& graphs, const EditPrices& prices, Run& run) {
  if (prices.dearest() < widest_harmless_ratio * prices.finest()) return prices.dearest();
  qap::QapModel rough(ged_objective(graphs, prices, prices.dearest()), run);
  Improver(rough, run).spend(moves_for_a_rough_mapping);
  return std::clamp(-2 * run.score_to_beat(), prices.finest(), prices.dearest());
}

struct GedProblem {
  GedProblem(const Graph& first, const Graph& second, const GedOptions& options)
      : graphs(first, second, options.comparison, LabelRule::equal, ParallelEdges::injection),
        prices(graphs, options.costs) {}

  GraphPair graphs;
  EditPrices prices;
};

Goal goal_of(const std::shared_ptr<const GedProblem>& problem, const GedOptions& options) {
  const double limit = options.max_distance.value_or(infinity);
  if (!(limit >= 0)) throw UsageError("the greatest distance cannot be negative");
  return {.check = [problem](const Mapping& mapping) { return -check_ged(problem->graphs, problem->prices, mapping); },
          .optimise = true,
          .scale = -1,
          .must_beat = std::nextafter(-limit, -infinity),
          .any_will_do = options.max_distance && !options.exact};
}

}  // namespace

Goal ged_goal(const Graph& first, const Graph& second, const GedOptions& options) {
  return goal_of(std::make_shared<GedProblem>(first, second, options), options);
}

}  // namespace internal

Result solve_ged(const Graph& first, const Graph& second, const GedOptions& options) {
  using namespace internal;
  const Strategy& strategy = find_strategy(ged_strategies(), options.search);
  const auto problem = std::make_shared<GedProblem>(first, second, options);
  const GraphPair& graphs = problem->graphs;
  EditPrices& prices = problem->prices;
  prices.ask_functions();
  Run run(graphs, options, goal_of(problem, options));
  if (options.exact && !options.max_distance) run.warn("exact has no effect without a greatest distance");
  return run.perform([&] {
    // Most graphs of a collection are refused here. The margin leaves a near miss to exact arithmetic.
    constexpr double margin = 1 + 1e-9;
    if (options.max_distance &&
        prices.vertices.least_edits().total() + prices.edges.least_edits().total() > *options.max_distance * margin) {
      return run.refute("the sizes, labels and degrees alone differ by more");
    }
    qap::QapModel model(ged_objective(graphs, prices, dearest_that_matters(graphs, prices, run)), run);
    strategy.search(model, run);
  });
}

std::vector<Edit> edit_path(const Graph& first, const Graph& second, const Mapping& mapping,
                            const GedOptions& options) {
  const internal::GraphPair graphs(first, second, options.comparison, LabelRule::equal);
  return internal::edits_along(graphs, internal::EditPrices(graphs, options.costs), mapping);
}

}  // namespace graphmatch

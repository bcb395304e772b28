#include <graphmatch/cli/options/ordering.hpp>
#include <graphmatch/cli/reports/matching.hpp>
#include <graphmatch/search/engines/registry.hpp>
#include <graphmatch/search/qap/goals.hpp>

namespace graphmatch::cli {
namespace {

int run_weighted(const Arguments& arguments) {
  WeightedOptions options;
  options.weighting.attribute = arguments.text("weight").value_or(options.weighting.attribute);
  options.weighting.difference = arguments.choice<Difference>("difference").value_or(Difference::abs);
  read_ordering(arguments, options);
  const std::string quantity =
      options.weighting.difference == Difference::abs ? "total absolute difference" : "total squared difference";
  const auto headline = [&](const Outcome& outcome) {
    if (options.ordered && outcome.result.status == Status::unsatisfiable) {
      return decision_headline("ordered isomorphism", outcome.result);
    }
    return optimum_headline(quantity, outcome.result);
  };
  const auto solve = [&](const Graph& first, const Graph& second) { return solve_weighted(first, second, options); };
  const auto goal = [&](const Graph& first, const Graph& second) {
    return internal::weighted_goal(first, second, options);
  };
  return run_matching(arguments,
                      {.problem = "weighted", .options = options, .solve = solve, .headline = headline, .goal = goal});
}

}  // namespace

Command weighted_command() {
  return {.name = "weighted",
          .summary = "Find the bijection under which two graphs' weights differ least.",
          .operands = {"A", "B"},
          .options =
              OptionTable{{"difference", "NAME", "Add up abs (the default) or square differences.", {"abs", "square"}},
                          {"weight", "ATTR", "The attribute that holds the weights (default weight)."}} +
              ordering_options() + matching_options(internal::weighted_strategies()),
          .examples = {"graphmatch weighted instances/examples/tripod.json instances/examples/tripod-measured.json",
                       "graphmatch weighted --ordered --difference square instances/examples/tripod.json "
                       "instances/examples/tripod-measured.json"},
          .run = run_weighted};
}

}  // namespace graphmatch::cli

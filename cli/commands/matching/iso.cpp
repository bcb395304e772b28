#include <graphmatch/cli/options/objective.hpp>
#include <graphmatch/cli/options/ordering.hpp>
#include <graphmatch/cli/options/start.hpp>
#include <graphmatch/cli/reports/matching.hpp>
#include <graphmatch/cli/reports/objective.hpp>
#include <graphmatch/search/engines/registry.hpp>
#include <graphmatch/search/iso/goal.hpp>

namespace graphmatch::cli {
namespace {

int run_iso(const Arguments& arguments) {
  IsoOptions options;
  options.enumeration = enumeration_of(arguments);
  options.objective = objective_of(arguments);
  read_ordering(arguments, options);
  options.full_start = full_start_of(arguments);
  const std::string question =
      std::string(options.ordered ? "ordered " : "") + "isomorphism" + (options.mirror ? " or mirror image" : "");
  return run_matching(
      arguments,
      {.problem = "iso",
       .options = options,
       .solve = [&](const Graph& first, const Graph& second) { return solve_iso(first, second, options); },
       .headline = [&](const Outcome& outcome) { return headline_under(options.objective, question, outcome.result); },
       .streams = options.enumeration.lists(),
       .goal = [&](const Graph& first,
                   const Graph& second) { return internal::iso::iso_goal(first, second, options); }});
}

}  // namespace

Command iso_command() {
  return {.name = "iso",
          .summary = "Decide whether two graphs are isomorphic.",
          .operands = {"A", "B"},
          .options = ordering_options() + enumeration_options() + objective_options() + OptionTable{start_option()} +
                     matching_options(internal::iso_strategies()),
          .examples = {"graphmatch iso instances/examples/cube.lad instances/examples/cube-drawn.json",
                       "graphmatch iso --ordered --count instances/examples/cube.lad instances/examples/cube.lad"},
          .run = run_iso};
}

}  // namespace graphmatch::cli

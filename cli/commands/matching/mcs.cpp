#include <graphmatch/cli/reports/expansion.hpp>
#include <graphmatch/cli/reports/matching.hpp>
#include <graphmatch/search/engines/registry.hpp>
#include <graphmatch/search/mcs.hpp>
#include <graphmatch/search/mcs/goal.hpp>

#include <climits>

namespace graphmatch::cli {
namespace {

int run_mcs(const Arguments& arguments) {
  if (asks_for_expansion(arguments)) {
    if (arguments.has("min-size")) throw UsageError("--min-size does not go with --search expansion");
    return run_expansion(arguments);
  }
  McsOptions options;
  options.connected = arguments.has("connected");
  options.edges = arguments.has("edges");
  if (const auto size = arguments.whole_number("min-size", 0, INT_MAX)) options.min_size = static_cast<int>(*size);
  const std::string quantity = std::string(options.edges ? "edges" : "vertices") + " of the common " +
                               (options.connected ? "connected " : "") + (options.edges ? "" : "induced ") + "subgraph";
  const auto goal = [&](const Graph& first, const Graph& second) {
    return internal::mcs_goal(internal::mcs_graphs(first, second, options.comparison),
                              {options.connected, options.edges}, options.min_size);
  };
  return run_matching(
      arguments, {.problem = "mcs",
                  .options = options,
                  .solve = [&](const Graph& first, const Graph& second) { return solve_mcs(first, second, options); },
                  .headline = [&](const Outcome& outcome) { return optimum_headline(quantity, outcome.result); },
                  .goal = goal});
}

}  // namespace

Command mcs_command() {
  return {.name = "mcs",
          .summary = "Find a maximum common subgraph of two graphs.",
          .operands = {"A", "B"},
          .options = OptionTable{{"connected", "", "The common subgraph must be connected."},
                                 {"edges", "", "Maximise common edges; the subgraph need not be induced."},
                                 {"min-size", "N", "Accept only a common subgraph of at least N vertices, or edges."}} +
                     matching_options(internal::mcs_strategies()) + expansion_options(),
          .examples = {"graphmatch mcs instances/examples/aspirin.tve instances/examples/paracetamol.tve",
                       "graphmatch mcs --edges --connected instances/examples/aspirin.tve "
                       "instances/examples/paracetamol.tve"},
          .run = run_mcs};
}

}  // namespace graphmatch::cli

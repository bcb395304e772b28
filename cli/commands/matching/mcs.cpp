#include <graphmatch/applications/molecules.hpp>
#include <graphmatch/cli/reports/common_core.hpp>
#include <graphmatch/cli/reports/expansion.hpp>
#include <graphmatch/cli/reports/matching.hpp>
#include <graphmatch/search/engines/registry.hpp>
#include <graphmatch/search/mcs.hpp>
#include <graphmatch/search/mcs/goal.hpp>
#include <graphmatch/search/rings/solve.hpp>

#include <nlohmann/json.hpp>

#include <climits>

namespace graphmatch::cli {
namespace {

int run_mcs(const Arguments& arguments) {
  const bool expands = asks_for_expansion(arguments);
  if (asks_for_core(arguments)) return run_core(arguments);
  if (expands) {
    for (const std::string option : {"min-size", "ring-matches-ring", "complete-rings"}) {
      if (arguments.has(option)) throw UsageError("--" + option + " does not go with --search expansion");
    }
    return run_expansion(arguments);
  }
  McsOptions options;
  options.connected = arguments.has("connected");
  options.edges = arguments.has("edges");
  options.ring_matches_ring = arguments.has("ring-matches-ring");
  options.complete_rings = arguments.has("complete-rings");
  if (const auto size = arguments.whole_number("min-size", 0, INT_MAX)) options.min_size = static_cast<int>(*size);
  const std::string quantity = std::string(options.edges ? "edges" : "vertices") + " of the common " +
                               (options.connected ? "connected " : "") + (options.edges ? "" : "induced ") + "subgraph";
  const auto goal = [&](const Graph& first, const Graph& second) {
    if (internal::rings::has_rules(options)) return internal::rings::goal_of(first, second, options);
    return internal::mcs_goal(internal::mcs_graphs(first, second, options.comparison),
                              {options.connected, options.edges}, options.min_size);
  };
  const auto smarts = [&](const Outcome& outcome) {
    const std::optional<Mapping>& mapping = outcome.result.mapping;
    return mapping ? smarts_of(*mapping, outcome.first, outcome.second, options) : std::nullopt;
  };
  const auto details = [&](const Outcome& outcome, std::ostream& out) {
    if (const auto text = smarts(outcome); text && !text->empty()) out << "SMARTS: " << *text << '\n';
  };
  const auto fields = [&](const Outcome& outcome, Json& json) {
    if (const auto text = smarts(outcome)) json["smarts"] = *text;
  };
  return run_matching(
      arguments, {.problem = "mcs",
                  .options = options,
                  .solve = [&](const Graph& first, const Graph& second) { return solve_mcs(first, second, options); },
                  .headline = [&](const Outcome& outcome) { return optimum_headline(quantity, outcome.result); },
                  .details = details,
                  .fields = fields,
                  .goal = goal});
}

}  // namespace

Command mcs_command() {
  return {.name = "mcs",
          .summary = "Find a maximum common subgraph of two graphs, or the common core of many.",
          .operands = {"A", "[B...]"},
          .options =
              OptionTable{{"connected", "", "The common subgraph must be connected."},
                          {"edges", "", "Maximise common edges; the subgraph need not be induced."},
                          {"min-size", "N", "Accept only a common subgraph of at least N vertices, or edges."},
                          {"ring-matches-ring", "", "Vertices and edges on a ring match only those on a ring."},
                          {"complete-rings", "", "A common edge that is on a ring must be on a common ring."},
                          {"threshold", "SHARE", "The core need lie in only this share of the graphs (default 1)."}} +
              matching_options(internal::mcs_strategies()) + expansion_options(),
          .examples = {"graphmatch mcs instances/examples/aspirin.tve instances/examples/paracetamol.tve",
                       "graphmatch mcs --edges --connected instances/examples/aspirin.tve "
                       "instances/examples/paracetamol.tve",
                       "graphmatch mcs instances/examples/floor-plans.tve --threshold 0.8"},
          .run = run_mcs};
}

}  // namespace graphmatch::cli

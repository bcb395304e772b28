#include <graphmatch/cli/options/expansion.hpp>
#include <graphmatch/cli/options/reading.hpp>
#include <graphmatch/cli/reports/expansion.hpp>
#include <graphmatch/cli/reports/matching.hpp>
#include <graphmatch/search/expansion/solve.hpp>
#include <graphmatch/search/mcs/goal.hpp>
#include <graphmatch/support/text/printable.hpp>

#include <nlohmann/json.hpp>

namespace graphmatch::cli {
namespace {

std::vector<EdgePair> paired_edges_of(const Outcome& outcome, const Comparison& comparison) {
  if (!outcome.result.mapping) return {};
  return paired_edges(outcome.first, outcome.second, *outcome.result.mapping, comparison);
}

// An arc that may have a parallel one is told apart by its number.
std::string arc_text(const Graph& graph, Edge e) {
  const auto [source, target] = graph.ends(e);
  return internal::printable(graph.vertex_name(source)) + ">" + internal::printable(graph.vertex_name(target)) +
         (graph.has_parallel_edges() ? " #" + std::to_string(e) : "");
}

Json arc_json(const Graph& graph, Edge e) {
  const auto [source, target] = graph.ends(e);
  return {{"source", graph.vertex_name(source)}, {"target", graph.vertex_name(target)}, {"number", e}};
}

}  // namespace

OptionTable expansion_options() {
  return expansion_part_options() +
         OptionTable{{"seed-pair", "a=x", "Expansion: start from this pair, in place of the relevant ones.", {}, true}};
}

bool asks_for_expansion(const Arguments& arguments) {
  if (arguments.text("search") == internal::expansion_search.name) return true;
  for (const Option& option : expansion_options()) {
    if (arguments.has(option.name)) throw UsageError("--" + std::string(option.name) + " needs --search expansion");
  }
  return false;
}

int run_expansion(const Arguments& arguments) {
  for (const std::string_view option : {"relevance", "group-by"}) arguments.refuse_together("seed-pair", option);
  Options options;
  Expansion parts = expansion_parts(arguments);
  const auto solve = [&](const Graph& first, const Graph& second) {
    for (const std::string& text : arguments.texts("seed-pair")) {
      parts.seeds.push_back(named_pair("seed-pair", text, first, second));
    }
    return internal::solve_by_expansion(first, second, options, parts, arguments.has("connected"));
  };
  const auto headline = [](const Outcome& outcome) {
    return optimum_headline("edges of the common subgraph", outcome.result);
  };
  const auto details = [&](const Outcome& outcome, std::ostream& out) {
    if (outcome.result.mapping) out << "paired edges, on " << outcome.result.mapping->size() << " vertices:\n";
    for (const auto& [e, f] : paired_edges_of(outcome, options.comparison)) {
      out << "  " << arc_text(outcome.first, e) << " -> " << arc_text(outcome.second, f) << '\n';
    }
  };
  const auto fields = [&](const Outcome& outcome, Json& json) {
    if (!outcome.result.mapping) return;
    Json& pairs = json["paired_edges"] = Json::array();
    for (const auto& [e, f] : paired_edges_of(outcome, options.comparison)) {
      pairs.push_back(Json::array({arc_json(outcome.first, e), arc_json(outcome.second, f)}));
    }
  };
  const auto goal = [&](const Graph& first, const Graph& second) {
    return internal::mcs_goal(internal::mcs_graphs(first, second, options.comparison),
                              {.connected = arguments.has("connected"), .edges = true});
  };
  return run_matching(arguments, {.problem = "mcs",
                                  .options = options,
                                  .solve = solve,
                                  .headline = headline,
                                  .details = details,
                                  .fields = fields,
                                  .goal = goal});
}

}  // namespace graphmatch::cli

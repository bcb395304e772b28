#include <graphmatch/applications/adaptation/describe.hpp>
#include <graphmatch/cli/options/similarity.hpp>
#include <graphmatch/cli/reports/matching.hpp>
#include <graphmatch/search/engines/registry.hpp>
#include <graphmatch/search/sim/goal.hpp>
#include <graphmatch/support/text/printable.hpp>
#include <graphmatch/support/text/text.hpp>

#include <nlohmann/json.hpp>

#include <cmath>

namespace graphmatch::cli {
namespace sim {
namespace {

using internal::format_number;
using internal::printable;
using internal::sim::describe;
using internal::sim::names_of;

const Graph& graph_on(Side side, const Outcome& outcome) {
  return side == Side::first ? outcome.first : outcome.second;
}
Side opposite(Side side) { return side == Side::first ? Side::second : Side::first; }
std::string name_of(Side side) { return side == Side::first ? "first" : "second"; }

std::string headline(const Outcome& outcome, const std::optional<Explanation>& explanation) {
  std::string score = optimum_headline("score", outcome.result);
  if (!explanation) return score;
  return "similarity: " + format_number(std::round(explanation->similarity * 1e6) / 1e6) + " = " +
         format_number(explanation->score) + " / " + format_number(explanation->total_weight) + "; " + score;
}

void print_explanation(const Outcome& outcome, const Explanation& explanation, std::ostream& out) {
  const bool directed = outcome.first.directed() || outcome.second.directed();
  const auto section = [&](const std::string& title, const std::string& lines) {
    out << title << (lines.empty() ? ": none\n" : ":\n") << lines;
  };
  for (const bool shared : {true, false}) {
    for (const Side side : {Side::first, Side::second}) {
      std::string lines;
      for (const auto& feature : explanation.features) {
        if (feature.side != side || feature.shared != shared) continue;
        lines += "  " + internal::with_controls_escaped(describe(graph_on(side, outcome), directed, feature)) + " (" +
                 format_number(feature.weight) + ")\n";
      }
      section((shared ? "shared" : "unshared") + (" features of the " + name_of(side)) + " graph", lines);
    }
  }
  std::string lines;
  for (const auto& split : explanation.splits) {
    lines += "  " + printable(graph_on(split.side, outcome).vertex_name(split.vertex)) + " of the " +
             name_of(split.side) + " graph, over " +
             internal::with_controls_escaped(
                 internal::join(names_of(graph_on(opposite(split.side), outcome), split.partners), ", ")) +
             " (" + format_number(split.cost) + ")\n";
  }
  section("splits", lines);
}

Json explanation_json(const Outcome& outcome, const Explanation& explanation) {
  Json json;
  for (const char* list : {"shared", "unshared_first", "unshared_second", "splits"}) json[list] = Json::array();
  for (const auto& feature : explanation.features) {
    const Graph& graph = graph_on(feature.side, outcome);
    Json entry;
    entry["graph"] = name_of(feature.side);
    entry[feature.target ? "source" : "vertex"] = graph.vertex_name(feature.source);
    if (feature.target) entry["target"] = graph.vertex_name(*feature.target);
    entry["label"] = feature.label;
    entry["weight"] = json_number(feature.weight);
    json[feature.shared ? "shared" : "unshared_" + name_of(feature.side)].push_back(std::move(entry));
  }
  for (const auto& split : explanation.splits) {
    Json entry;
    entry["graph"] = name_of(split.side);
    entry["vertex"] = graph_on(split.side, outcome).vertex_name(split.vertex);
    entry["partners"] = names_of(graph_on(opposite(split.side), outcome), split.partners);
    entry["cost"] = json_number(split.cost);
    json["splits"].push_back(std::move(entry));
  }
  return json;
}

int run(const Arguments& arguments) {
  SimOptions options;
  static_cast<SimMeasure&>(options) = measure_of(arguments);
  options.min_similarity = arguments.number("min-similarity");
  const auto explained = [&](const Outcome& outcome) -> std::optional<Explanation> {
    if (!outcome.result.mapping) return std::nullopt;
    return explain_sim(outcome.first, outcome.second, *outcome.result.mapping, options);
  };
  const auto solve = [&](const Graph& first, const Graph& second) -> Result {
    warn_of_unused_labels(options, {first, second});
    return solve_sim(first, second, options);
  };
  const auto goal = [&](const Graph& first, const Graph& second) { return internal::sim_goal(first, second, options); };
  const auto details = [&](const Outcome& outcome, std::ostream& out) {
    if (!arguments.has("explain")) return;
    if (const auto explanation = explained(outcome)) print_explanation(outcome, *explanation, out);
  };
  const auto fields = [&](const Outcome& outcome, Json& json) {
    const auto explanation = explained(outcome);
    if (!explanation) return;
    json["similarity"] = json_number(explanation->similarity);
    json["total_weight"] = json_number(explanation->total_weight);
    if (arguments.has("explain")) json["explanation"] = explanation_json(outcome, *explanation);
  };
  return run_matching(arguments,
                      {.problem = "sim",
                       .options = options,
                       .solve = solve,
                       .headline = [&](const Outcome& outcome) { return headline(outcome, explained(outcome)); },
                       .details = details,
                       .fields = fields,
                       .goal = goal});
}

}  // namespace
}  // namespace sim

Command sim_command() {
  return {.name = "sim",
          .summary = "Measure how similar two graphs are, over many-to-many mappings.",
          .operands = {"A", "B"},
          .options = measure_options() +
                     OptionTable{{"min-similarity", "X", "Look only for mappings that are at least this similar."},
                                 {"explain", "", "List the shared and the unshared features, and the splits."}} +
                     matching_options(internal::sim_strategies()),
          .examples =
              {"graphmatch sim instances/examples/beams-two-walls.csv instances/examples/beams-one-wall.csv --explain",
               "graphmatch sim instances/examples/beams-two-walls.csv instances/examples/beams-one-wall.csv "
               "--weights instances/examples/beams-weights.csv"},
          .run = sim::run};
}

}  // namespace graphmatch::cli

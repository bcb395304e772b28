#include <graphmatch/cli/reports/matching.hpp>
#include <graphmatch/search/engines/registry.hpp>
#include <graphmatch/search/qap/goals.hpp>
#include <graphmatch/support/numbers/tidy_cost.hpp>
#include <graphmatch/support/text/escape.hpp>
#include <graphmatch/support/text/printable.hpp>
#include <graphmatch/support/text/text.hpp>

namespace graphmatch::cli {
namespace ged {
namespace {

using internal::format_number;
using internal::json_quoted;

// What an edit touches in one of the graphs. A path may have millions of edits, so nothing is copied on the way out.
class Touched {
 public:
  Touched(const Graph& graph, Ends ends, Edge edge) : graph_(graph), ends_(ends), edge_(edge) {}

  bool exists() const { return ends_.source != unmatched; }

  void append_text(std::string& line, std::string_view link) const {
    line += graph_.vertex_name(ends_.source);
    if (edge_ != no_edge) line.append(link).append(graph_.vertex_name(ends_.target));
    const LabelSet& set = labels();
    if (!set.empty()) line.append(" [").append(internal::join(set, ", ")) += ']';
  }

  void append_json(std::string& text, std::string_view names_field, std::string_view labels_field) const {
    text.append(",\"").append(names_field).append("\":[").append(json_quoted(graph_.vertex_name(ends_.source)));
    if (edge_ != no_edge) text.append(",").append(json_quoted(graph_.vertex_name(ends_.target)));
    text.append("],\"").append(labels_field).append("\":[");
    for (const std::string& label : labels()) text.append(text.back() == '[' ? "" : ",").append(json_quoted(label));
    text += ']';
  }

 private:
  const LabelSet& labels() const {
    return edge_ != no_edge ? graph_.edge_labels(edge_) : graph_.vertex_labels(ends_.source);
  }

  const Graph& graph_;
  Ends ends_;
  Edge edge_;
};

std::string_view element_name(const Edit& edit) { return edit.element == Edit::Element::vertex ? "vertex" : "edge"; }

void print_path(const Outcome& outcome, const GedOptions& options, std::ostream& out) {
  if (!outcome.result.mapping) return;
  const std::vector<Edit> path = edit_path(outcome.first, outcome.second, *outcome.result.mapping, options);
  const std::string_view link = outcome.first.directed() || outcome.second.directed() ? " > " : " - ";
  out << (path.empty() ? "no edits\n" : "edits:\n");
  std::string line;
  for (const Edit& edit : path) {
    const Touched before(outcome.first, edit.first, edit.first_edge);
    const Touched after(outcome.second, edit.second, edit.second_edge);
    line.assign("  ").append(operation_name(edit.operation)).append(" ").append(element_name(edit)) += ' ';
    if (before.exists()) before.append_text(line, link);
    if (before.exists() && after.exists()) line += " by ";
    if (after.exists()) after.append_text(line, link);
    line.append(": ").append(format_number(internal::tidy_cost(edit.cost)));
    out << internal::with_controls_escaped(line) << '\n';
  }
}

void append_path(const Outcome& outcome, const GedOptions& options, std::string& text) {
  if (!outcome.result.mapping) return;
  text += R"(,"edits":[)";
  for (const Edit& edit : edit_path(outcome.first, outcome.second, *outcome.result.mapping, options)) {
    const Touched before(outcome.first, edit.first, edit.first_edge);
    const Touched after(outcome.second, edit.second, edit.second_edge);
    if (text.back() != '[') text += ',';
    text.append(R"({"operation":")").append(operation_name(edit.operation));
    text.append(R"(","element":")").append(element_name(edit)) += '"';
    if (before.exists()) before.append_json(text, "first", "from");
    if (after.exists()) after.append_json(text, "second", "to");
    text.append(R"(,"cost":)").append(format_number(internal::tidy_cost(edit.cost))) += '}';
  }
  text += ']';
}

std::string headline(const Result& result, const GedOptions& options) {
  if (!options.max_distance || (options.exact && result.mapping)) return optimum_headline("edit distance", result);
  const std::string answer = decision_headline("edit distance at most " + format_number(*options.max_distance), result);
  return result.objective ? answer + " (these edits cost " + format_number(*result.objective) + ")" : answer;
}

int run(const Arguments& arguments) {
  GedOptions options;
  options.max_distance = arguments.number("max-distance");
  options.exact = arguments.has("exact");
  // The file is read within the limits of the run.
  const auto with_costs = [&]() -> const GedOptions& {
    if (const auto path = arguments.text("costs")) options.costs = read_edit_costs(*path);
    return options;
  };
  const auto solve = [&](const Graph& first, const Graph& second) { return solve_ged(first, second, with_costs()); };
  const auto goal = [&](const Graph& first, const Graph& second) {
    return internal::ged_goal(first, second, with_costs());
  };
  return run_matching(
      arguments,
      {.problem = "ged",
       .options = options,
       .solve = solve,
       .headline = [&](const Outcome& outcome) { return headline(outcome.result, options); },
       .details = [&](const Outcome& outcome, std::ostream& out) { print_path(outcome, options, out); },
       .long_fields = [&](const Outcome& outcome, std::string& text) { append_path(outcome, options, text); },
       .goal = goal});
}

}  // namespace
}  // namespace ged

Command ged_command() {
  return {
      .name = "ged",
      .summary = "Find the edit distance of two graphs, and the edits.",
      .operands = {"A", "B"},
      .options = OptionTable{{"costs", "FILE", "Read costs by operation, label and attribute (default: each edit 1)."},
                             {"max-distance", "D", "Only decide whether the distance is at most D."},
                             {"exact", "", "With --max-distance, go on to the exact distance if it is within D."}} +
                 matching_options(internal::ged_strategies()),
      .examples = {"graphmatch ged instances/examples/aspirin.tve instances/examples/paracetamol.tve",
                   "graphmatch ged --max-distance 5 instances/examples/aspirin.tve instances/examples/paracetamol.tve",
                   "graphmatch ged --costs instances/examples/costs/atoms.csv instances/examples/aspirin.tve "
                   "instances/examples/paracetamol.tve"},
      .run = ged::run};
}

}  // namespace graphmatch::cli

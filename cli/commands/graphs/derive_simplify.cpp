#include <graphmatch/applications/simplify.hpp>
#include <graphmatch/cli/options/graph_output.hpp>
#include <graphmatch/cli/options/reading.hpp>
#include <graphmatch/cli/process/limits.hpp>
#include <graphmatch/cli/process/output.hpp>

#include <nlohmann/json.hpp>

namespace graphmatch::cli {
namespace derive_simplify {
namespace {

constexpr std::string_view usual_format = "graphml";

Simplification simplification_of(const Arguments& arguments) {
  const auto threshold = [&](std::string_view option) {
    return arguments.number(arguments.has(option) ? option : "threshold");
  };
  if (arguments.has("threshold") && arguments.has("minimum-threshold") && arguments.has("maximum-threshold") &&
      arguments.has("saddle-threshold")) {
    print_warning("--threshold has no effect, since each kind of arc has its own");
  }
  return {.size_attribute = arguments.text("edge-size").value_or("weight"),
          .minimum_threshold = threshold("minimum-threshold"),
          .maximum_threshold = threshold("maximum-threshold"),
          .saddle_threshold = threshold("saddle-threshold")};
}

int run(const Arguments& arguments) {
  const GraphOutput output = graph_output_of(arguments, 1, usual_format);
  Simplification simplification = simplification_of(arguments);
  expect_one_thread(arguments);
  Limits limits(arguments);
  simplification.cancellation = &limits.cancellation();
  const Graph graph = read_graph(arguments.operands()[0], read_options_of(arguments, limits.cancellation()));
  const Graph simple = simplify(graph, simplification);
  limits.finish();
  write_graph(simple, output.path, output.options);
  if (output.wants_report) {
    print_json({{"output", output.path},
                {"vertices", simple.vertex_count()},
                {"edges", simple.edge_count()},
                {"contracted", graph.edge_count() - simple.edge_count()}});
  }
  return exit_answered;
}

}  // namespace
}  // namespace derive_simplify

Command derive_simplify_command() {
  const OptionTable own = {{"edge-size", "ATTR", "The attribute that holds an arc's size (default weight)."},
                           {"threshold", "X", "Arcs up to this size are noise (default: the mean size)."},
                           {"minimum-threshold", "X", "The threshold for arcs from a minimum to a saddle."},
                           {"maximum-threshold", "X", "The threshold for arcs from a saddle to a maximum."},
                           {"saddle-threshold", "X", "The threshold for arcs between saddles."},
                           output_format_option(derive_simplify::usual_format)};
  return {.name = "derive simplify",
          .summary = "Contract the small arcs of a Reeb graph, keeping its topology.",
          .operands = {"INPUT", "[OUTPUT]"},
          .options = own + reading_options() + general_options(),
          .examples = {"graphmatch derive simplify instances/examples/reeb.csv simple.graphml"},
          .run = derive_simplify::run};
}

}  // namespace graphmatch::cli

#include <graphmatch/cli/options/graph_output.hpp>
#include <graphmatch/cli/options/reading.hpp>
#include <graphmatch/cli/process/limits.hpp>
#include <graphmatch/cli/process/output.hpp>
#include <graphmatch/retrieval/collection.hpp>
#include <graphmatch/support/text/text.hpp>

#include <nlohmann/json.hpp>

#include <iostream>

namespace graphmatch::cli {
namespace convert {
namespace {

int run(const Arguments& arguments) {
  const std::string& input = arguments.operands()[0];
  const GraphOutput output = graph_output_of(arguments, 1, "");
  const auto wanted = arguments.text("graph");
  expect_one_thread(arguments);
  Limits limits(arguments);
  const ReadOptions reading = read_options_of(arguments, limits.cancellation());
  std::vector<std::string> warnings;
  const auto warn = [&](const std::string& remark) {
    warnings.push_back(remark);
    output.options.warn(remark);
  };
  std::uint64_t graphs = 0;
  const auto produce = [&](const GraphSink& sink) {
    const auto pass_on = [&](const Graph& graph) {
      if (wanted && graph.name() != *wanted) return true;
      sink(graph);
      ++graphs;
      return !wanted && std::cout.good();
    };
    read_collection(input, pass_on, reading);
    if (graphs == 0)
      throw InputError(input, 0, "holds no graph" + (wanted ? " called " + internal::in_quotes(*wanted) : ""));
  };
  write_graphs(produce, output.path, {output.options.format, warn});
  limits.finish();
  if (output.wants_report) {
    print_json(
        {{"output", output.path}, {"format", output.options.format}, {"graphs", graphs}, {"warnings", warnings}});
  }
  return exit_answered;
}

}  // namespace
}  // namespace convert

Command convert_command() {
  const OptionTable own = {
      output_format_option(""),
      {"graph", "NAME", "Take only the graph of this name from a file of many, a folder or an index."}};
  return {"convert",
          "Write graphs in another format, and warn of what it cannot hold.",
          {"INPUT", "[OUTPUT]"},
          own + reading_options() + general_options(),
          {"graphmatch convert instances/examples/roads.csv roads.graphml",
           "graphmatch convert instances/examples/roads.csv --to dot"},
          convert::run};
}

}  // namespace graphmatch::cli

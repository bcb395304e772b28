#include <graphmatch/applications/solids/part_file.hpp>
#include <graphmatch/cli/options/graph_output.hpp>
#include <graphmatch/cli/process/limits.hpp>
#include <graphmatch/cli/process/output.hpp>

#include <nlohmann/json.hpp>

namespace graphmatch::cli {
namespace derive_mdg {
namespace {

constexpr std::string_view usual_format = "jsonl";

int run(const Arguments& arguments) {
  arguments.refuse_together("directed", "undirected");
  const std::optional<double> tolerance = arguments.number("tolerance");
  const GraphOutput output = graph_output_of(arguments, 1, usual_format);
  Limits limits(arguments);
  std::vector<internal::Part> parts = internal::read_parts(arguments.operands()[0]);
  const auto produce = [&](const GraphSink& sink) {
    for (internal::Part& part : parts) {
      part.tolerance = tolerance.value_or(part.tolerance);
      sink(internal::model_dependency_graph(part, !arguments.has("undirected"), &limits.cancellation()));
    }
  };
  write_graphs(produce, output.path, output.options);
  limits.finish();
  if (output.wants_report) print_json({{"output", output.path}, {"graphs", parts.size()}});
  return exit_answered;
}

}  // namespace
}  // namespace derive_mdg

Command derive_mdg_command() {
  return {.name = "derive mdg",
          .summary = "Build the model dependency graph of a part from its features or its CSG tree.",
          .operands = {"PART", "[OUTPUT]"},
          .options =
              OptionTable{
                  {"directed", "", "Lead an arc from each feature to the earlier ones that it meets (the default)."},
                  {"undirected", "", "Join features that meet by edges, whatever their order."},
                  {"tolerance", "X", "Solids further apart than X do not touch (default: the file's, or 1e-6)."},
                  output_format_option(derive_mdg::usual_format)} +
              making_options(),
          .examples = {"graphmatch derive mdg instances/examples/bracket-part.json --undirected --to csv"},
          .run = derive_mdg::run};
}

}  // namespace graphmatch::cli

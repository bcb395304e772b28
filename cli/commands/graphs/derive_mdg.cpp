#include <graphmatch/applications/solids/cad/graphs.hpp>
#include <graphmatch/applications/solids/part_file.hpp>
#include <graphmatch/cli/options/graph_output.hpp>
#include <graphmatch/cli/process/limits.hpp>
#include <graphmatch/cli/process/output.hpp>
#include <graphmatch/instances/formats/common/reading.hpp>
#include <graphmatch/instances/formats/registry.hpp>

#include <nlohmann/json.hpp>

namespace graphmatch::cli {
namespace derive_mdg {
namespace {

constexpr std::string_view usual_format = "jsonl";

Graph graph_of_cad_file(const Arguments& arguments, std::string_view format, const Cancellation& cancellation) {
  const ReadOptions options{.warn = print_warning, .cancellation = &cancellation};
  internal::ByteSource source(arguments.operands()[0], &cancellation);
  internal::Reading reading(source, options, {});
  reading.set_format(format);
  std::optional<bool> directed;
  if (arguments.has("directed") || arguments.has("undirected")) directed = arguments.has("directed");
  return internal::cad::read_dependency_graph(reading, directed, arguments.number("tolerance"));
}

int run(const Arguments& arguments) {
  arguments.refuse_together("directed", "undirected");
  const std::optional<double> tolerance = arguments.number("tolerance");
  const GraphOutput output = graph_output_of(arguments, 1, usual_format);
  const std::string& path = arguments.operands()[0];
  const std::optional<std::string> named = arguments.text("format");
  const internal::Format* format = named ? &internal::format_named(*named) : internal::format_by_extension(path);
  const bool is_cad = format != nullptr && internal::cad::is_cad_format(format->name);
  Limits limits(arguments);
  std::vector<internal::Part> parts = is_cad ? std::vector<internal::Part>() : internal::read_parts(path);
  const auto produce = [&](const GraphSink& sink) {
    if (is_cad) sink(graph_of_cad_file(arguments, format->name, limits.cancellation()));
    for (internal::Part& part : parts) {
      part.tolerance = tolerance.value_or(part.tolerance);
      sink(internal::model_dependency_graph(part, !arguments.has("undirected"), &limits.cancellation()));
    }
  };
  write_graphs(produce, output.path, output.options);
  limits.finish();
  if (output.wants_report) print_json({{"output", output.path}, {"graphs", is_cad ? 1 : parts.size()}});
  return exit_answered;
}

}  // namespace
}  // namespace derive_mdg

Command derive_mdg_command() {
  return {
      .name = "derive mdg",
      .summary = "Build the graph of which features of a part, or solids of an assembly, touch.",
      .operands = {"PART", "[OUTPUT]"},
      .options =
          OptionTable{
              {"directed", "",
               "Lead an arc from each feature to the earlier ones that it meets (default for a history)."},
              {"undirected", "", "Join features that meet by edges, whatever their order (default for an assembly)."},
              {"tolerance", "X",
               "Solids further apart than X do not touch (default 0.001 mm; for JSON the file's, or 1e-6)."},
              {"format",
               "NAME",
               "Read json, step, brep or fcstd, whatever the extension.",
               {"json", "step", "brep", "fcstd"}},
              output_format_option(derive_mdg::usual_format)} +
          making_options(),
      .examples = {"graphmatch derive mdg instances/examples/bracket-part.json --undirected --to csv"},
      .run = derive_mdg::run};
}

}  // namespace graphmatch::cli

#include <graphmatch/bench/verify/verify.hpp>
#include <graphmatch/cli/options/reading.hpp>
#include <graphmatch/cli/process/limits.hpp>
#include <graphmatch/cli/process/output.hpp>
#include <graphmatch/cli/reports/drawing.hpp>
#include <graphmatch/model/core/check.hpp>
#include <graphmatch/support/files/text_reader.hpp>

#include <nlohmann/json.hpp>

namespace graphmatch::cli {
namespace draw {
namespace {

Mapping mapping_in(const internal::bench::Reported& reported, const std::string& path, const Graph& first,
                   const Graph& second) {
  const nlohmann::json& report = reported.report();
  if (!report.contains("mapping")) {
    if (report.contains("status")) return {};
    throw InputError(path, 0, "is not what a matching command prints under --json");
  }
  try {
    return internal::bench::mapping_of(report["mapping"], first, second);
  } catch (const internal::InvalidMapping& fault) {
    throw InputError(path, 0, fault.what());
  }
}

void draw_two(const Arguments& arguments, const std::string& out, const Limits& limits) {
  const auto [first, second] = read_two_graphs(arguments, limits.cancellation());
  std::string problem;
  Mapping mapping;
  if (const auto path = arguments.text("result")) {
    const internal::bench::Reported reported(internal::read_text(*path), *path);
    problem = reported.problem();
    mapping = mapping_in(reported, *path, first, second);
  }
  write_picture(out, arguments, problem, label_rule_of(arguments), first, second, mapping);
}

int run(const Arguments& arguments) {
  const std::string out = arguments.text("out").value_or("-");
  if (arguments.has("json") && out == "-")
    throw UsageError("--json needs --out, since the picture goes to standard output");
  if (arguments.has("result") && arguments.operands().size() == 1) throw UsageError("--result needs both graphs");
  if (arguments.has("labels") && !arguments.has("result")) print_warning("--labels has no effect without --result");
  expect_one_thread(arguments);
  Limits limits(arguments);
  if (arguments.operands().size() == 2) {
    draw_two(arguments, out, limits);
  } else {
    const Graph graph = read_graph(arguments.operands()[0], read_options_of(arguments, limits.cancellation()));
    write_picture(out, arguments, graph);
  }
  limits.finish();
  if (arguments.has("json")) print_json({{"output", out}});
  return exit_answered;
}

}  // namespace
}  // namespace draw

Command draw_command() {
  return {"draw",
          "Picture a graph, or two graphs and a mapping between them, as SVG.",
          {"A", "[B]"},
          OptionTable{{"out", "FILE", "Write the picture here rather than to standard output."},
                      {"result", "FILE", "Show the mapping of this --json result."},
                      as_graph_option(),
                      labels_option()} +
              reading_options() + general_options(),
          {"graphmatch draw instances/examples/petersen.lad --out petersen.svg",
           "graphmatch mcs instances/examples/aspirin.tve instances/examples/paracetamol.tve --json | graphmatch draw "
           "instances/examples/aspirin.tve instances/examples/paracetamol.tve --result - --out common.svg"},
          draw::run};
}

}  // namespace graphmatch::cli

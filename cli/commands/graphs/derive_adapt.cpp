#include <graphmatch/applications/adaptation/adapt.hpp>
#include <graphmatch/cli/options/graph_output.hpp>
#include <graphmatch/cli/options/reading.hpp>
#include <graphmatch/cli/options/similarity.hpp>
#include <graphmatch/cli/process/limits.hpp>
#include <graphmatch/cli/process/output.hpp>
#include <graphmatch/search/sim.hpp>
#include <graphmatch/support/text/printable.hpp>

#include <nlohmann/json.hpp>

#include <algorithm>
#include <iostream>

namespace graphmatch::cli {
namespace derive_adapt {
namespace {

using internal::with_controls_escaped;
using internal::sim::Adaptation;

constexpr std::string_view usual_format = "csv";

struct Matched {
  const Graph& initial;
  const Graph& other;
  SimResult result;

  Mapping mapping() const { return result.mapping.value_or(Mapping()); }

  Json json() const {
    Json pairs = Json::array();
    for (const auto& [a, x] : mapping()) pairs.push_back(std::vector{initial.vertex_name(a), other.vertex_name(x)});
    return {{"status", status_name(result.status)},
            {"similarity", json_number(result.similarity.value_or(0))},
            {"mapping", pairs}};
  }
};

void print_text(const Adaptation& adaptation, std::ostream& out) {
  for (const std::string& change : adaptation.carried) out << "carried over: " << with_controls_escaped(change) << '\n';
  for (const std::string& change : adaptation.not_carried)
    out << "not carried over: " << with_controls_escaped(change) << '\n';
  if (adaptation.carried.empty() && adaptation.not_carried.empty()) out << "nothing to carry over\n";
}

int run(const Arguments& arguments) {
  const std::vector<std::string>& paths = arguments.operands();
  const GraphOutput output = graph_output_of(arguments, 3, usual_format);
  if (std::count(paths.begin(), paths.begin() + 3, "-") > 1)
    throw UsageError("only one of the graphs can come from standard input");
  Limits limits(arguments);
  SimOptions options;
  static_cast<SimMeasure&>(options) = measure_of(arguments);
  options.threads = thread_count(arguments);
  options.seed = seed_of(arguments);
  options.cancellation = &limits.cancellation();
  const ReadOptions reading = read_options_of(arguments, limits.cancellation());
  const std::vector graphs{read_graph(paths[0], reading), read_graph(paths[1], reading), read_graph(paths[2], reading)};
  warn_of_unused_labels(options, graphs);

  // The first search leaves the second half of the time.
  if (const auto seconds = arguments.number("time-limit"))
    options.time_limit = std::max(0.0, *seconds - limits.seconds()) / 2;
  const Matched to_final{graphs[0], graphs[1], solve_sim(graphs[0], graphs[1], options)};
  options.time_limit.reset();
  const Matched to_current{graphs[0], graphs[2], solve_sim(graphs[0], graphs[2], options)};
  limits.finish();

  const Adaptation adaptation =
      internal::sim::adapt(graphs[0], graphs[1], graphs[2], to_final.mapping(), to_current.mapping());
  write_graph(adaptation.graph, output.path, output.options);
  if (output.wants_report) {
    print_json({{"output", output.path},
                {"carried", adaptation.carried},
                {"not_carried", adaptation.not_carried},
                {"to_final", to_final.json()},
                {"to_current", to_current.json()}});
  } else {
    print_text(adaptation, output.path == "-" ? std::cerr : std::cout);
  }
  if (to_final.result.answered() && to_current.result.answered()) return exit_answered;
  print_warning("stopped before both mappings were proved best");
  return exit_stopped;
}

}  // namespace
}  // namespace derive_adapt

Command derive_adapt_command() {
  return {.name = "derive adapt",
          .summary = "Change CURRENT as INITIAL was changed into FINAL.",
          .operands = {"INITIAL", "FINAL", "CURRENT", "[OUTPUT]"},
          .options = OptionTable{output_format_option(derive_adapt::usual_format)} + measure_options() +
                     reading_options() + general_options(),
          .examples = {"graphmatch derive adapt instances/examples/beams-two-walls.csv "
                       "instances/examples/beams-one-wall.csv instances/examples/beams-porch.csv"},
          .run = derive_adapt::run};
}

}  // namespace graphmatch::cli

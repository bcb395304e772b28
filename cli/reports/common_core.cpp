#include <graphmatch/applications/molecules.hpp>
#include <graphmatch/applications/molecules/picture.hpp>
#include <graphmatch/cli/options/reading.hpp>
#include <graphmatch/cli/process/limits.hpp>
#include <graphmatch/cli/reports/common_core.hpp>
#include <graphmatch/cli/reports/matching.hpp>
#include <graphmatch/instances/molecules/molecule.hpp>
#include <graphmatch/retrieval/collection.hpp>
#include <graphmatch/support/files/output_file.hpp>
#include <graphmatch/support/text/printable.hpp>

#include <nlohmann/json.hpp>

#include <iostream>

namespace graphmatch::cli {
namespace {

void refuse_options_of_pairs(const Arguments& arguments) {
  if (arguments.stand_in) throw UsageError("only the common subgraph of two graphs can be verified");
  for (const char* option : {"min-size", "search", "variable-order", "value-order", "restarts", "pin", "forbid",
                             "where", "constraints", "as-graph"}) {
    if (arguments.has(option)) throw UsageError("--" + std::string(option) + " does not go with a common core");
  }
  if (arguments.text("draw") == "-") throw UsageError("--draw needs a file, since the result goes to standard output");
  expect_one_thread(arguments);
}

std::vector<Graph> read_all(const Arguments& arguments, const Cancellation& cancellation) {
  const ReadOptions reading = read_options_of(arguments, cancellation);
  std::vector<Graph> graphs;
  const auto keep = [&](const Graph& graph) {
    if (internal::molecules::is_smarts(graph)) throw UsageError("a SMARTS is a pattern, for sub and query only");
    graphs.push_back(graph);
    return true;
  };
  for (const std::string& path : arguments.operands()) read_collection(path, keep, reading);
  internal::molecules::MixtureCheck mixture(reading);
  if (arguments.operands().size() > 1) std::ranges::for_each(graphs, [&](const Graph& graph) { mixture.add(graph); });
  return graphs;
}

void print_report(const CommonCore& core, std::span<const Graph> graphs, double seconds) {
  Json json = {{"problem", "mcs"}, {"status", status_name(core.status)}};
  if (core.status != Status::unknown) json.update({{"objective", core.edges.size()}, {"bound", core.bound}});
  if (const auto smarts = smarts_of(core, graphs)) json["smarts"] = *smarts;
  json["core"] = {{"vertices", core.vertex_count}, {"edges", Json::array()}};
  for (const auto& [u, v] : core.edges) json["core"]["edges"].push_back(Json::array({u, v}));
  json["matches"] = Json::array();
  for (const auto& [place, images] : core.occurrences) {
    Json names = Json::array();
    for (const Vertex v : images) names.push_back(graphs[place].vertex_name(v));
    json["matches"].push_back({{"graph", graphs[place].name()}, {"position", place}, {"vertices", std::move(names)}});
  }
  json["stats"] = {{"seconds", json_seconds(seconds)}, {"nodes", core.stats.nodes}, {"graphs", graphs.size()}};
  print_json(json);
}

void print_text(const CommonCore& core, std::span<const Graph> graphs) {
  Result result{.status = core.status};
  if (core.status != Status::unknown)
    result = {.status = core.status, .objective = core.edges.size(), .bound = core.bound};
  std::cout << optimum_headline("edges of the common connected core", result) << '\n';
  if (core.edges.empty()) return;
  if (const auto smarts = smarts_of(core, graphs)) std::cout << "SMARTS: " << *smarts << '\n';
  std::cout << "it lies in " << core.occurrences.size() << " of " << graphs.size() << " graphs:\n";
  for (const auto& [place, images] : core.occurrences) {
    std::cout << "  " << internal::printable(graphs[place].name()) << ':';
    for (const Vertex v : images) std::cout << ' ' << internal::printable(graphs[place].vertex_name(v));
    std::cout << '\n';
  }
}

}  // namespace

bool asks_for_core(const Arguments& arguments) {
  return arguments.operands().size() != 2 || arguments.has("threshold");
}

int run_core(const Arguments& arguments) {
  refuse_options_of_pairs(arguments);
  const auto print = [&](const CommonCore& core, std::span<const Graph> graphs, double seconds) {
    arguments.has("json") ? print_report(core, graphs, seconds) : print_text(core, graphs);
  };
  const internal::Stopwatch clock;
  Limits limits(arguments, [&] { print({}, {}, clock.seconds()); });
  std::vector<Graph> graphs;
  CommonCore core;
  try {
    graphs = read_all(arguments, limits.cancellation());
    if (arguments.has("draw")) internal::molecules::require_core_picture(graphs);
    core = find_common_core(graphs, {.threshold = arguments.number("threshold").value_or(1),
                                     .ring_matches_ring = arguments.has("ring-matches-ring"),
                                     .complete_rings = arguments.has("complete-rings"),
                                     .labels = label_rule_of(arguments),
                                     .cancellation = &limits.cancellation()});
  } catch (const Cancelled&) {
    // Nothing is known, which is what the empty core says.
  }
  limits.finish();
  print(core, graphs, clock.seconds());
  if (const auto path = arguments.text("draw")) {
    std::cout.flush();
    internal::write_file(*path, internal::molecules::draw_core(core, graphs));
  }
  return core.status == Status::optimal ? exit_answered : exit_stopped;
}

}  // namespace graphmatch::cli

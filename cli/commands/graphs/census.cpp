#include <graphmatch/cli/options/reading.hpp>
#include <graphmatch/cli/process/limits.hpp>
#include <graphmatch/cli/process/output.hpp>
#include <graphmatch/search/census.hpp>
#include <graphmatch/support/text/printable.hpp>
#include <graphmatch/support/text/text.hpp>

#include <nlohmann/json.hpp>

#include <iostream>

namespace graphmatch::cli {
namespace census {
namespace {

using CountAt = std::function<std::string(Vertex, int)>;

void append_counts(std::string& line, const CountAt& count_at, Vertex v, std::size_t columns, const char* between) {
  for (int column = 0; column < columns; ++column) {
    if (column > 0) line += between;
    line += count_at(v, column);
  }
}

// The vertices may be too many to build with the JSON library.
void print_as_json(const Graph& graph, const CensusOptions& options, const Census& census, double seconds) {
  Json json = {{"problem", "census"}, {"status", census.complete ? "complete" : "unknown"}, {"size", options.size}};
  json["stats"] = {{"seconds", json_seconds(seconds)}};
  if (census.complete) json["directed"] = graph.directed();
  for (const CensusPattern& pattern : census.patterns) {
    Json edges = Json::array();
    for (const auto [a, b] : pattern.edges) edges.push_back({a, b});
    json["patterns"].push_back({{"edges", edges}, {"orbits", pattern.orbits}, {"count", pattern.count}});
  }
  if (!census.in_orbit) return print_json(json);
  std::string line = json_text(json);
  line.pop_back();
  std::cout << line << ",\"vertices\":[";
  for (Vertex v = 0; v < graph.vertex_count(); ++v) {
    line = (v > 0 ? ",{\"vertex\":" : "{\"vertex\":") + json_text(Json(graph.vertex_name(v))) + ",\"patterns\":[\"";
    append_counts(line, census.in_pattern, v, census.patterns.size(), "\",\"");
    line += "\"],\"orbits\":[\"";
    append_counts(line, census.in_orbit, v, census.orbit_count, "\",\"");
    std::cout << line << "\"]}";
  }
  std::cout << "]}\n";
}

void print_as_text(const Graph& graph, const CensusOptions& options, const Census& census, double /*seconds*/) {
  std::cout << "induced occurrences of the connected patterns of " << options.size << " vertices"
            << (census.complete ? "\n" : ": unknown (stopped before the end)\n");
  for (const CensusPattern& pattern : census.patterns) {
    std::cout << "pattern " << &pattern - census.patterns.data() << " (";
    for (const Ends& ends : pattern.edges)
      std::cout << (&ends == pattern.edges.data() ? "" : " ") << ends.source << (graph.directed() ? '>' : '-')
                << ends.target;
    std::cout << "): " << pattern.count << '\n';
  }
  if (!census.in_pattern) return;
  std::cout << "by vertex, in the order of the patterns\n";
  for (Vertex v = 0; v < graph.vertex_count(); ++v) {
    std::string line = internal::printable(graph.vertex_name(v)) + ": ";
    append_counts(line, census.in_pattern, v, census.patterns.size(), " ");
    std::cout << line << '\n';
  }
}

int run(const Arguments& arguments) {
  if (!arguments.has("size")) throw UsageError("census needs --size: 3, 4 or 5");
  CensusOptions options{.size = static_cast<int>(*arguments.whole_number("size", 3, 5)),
                        .per_vertex = arguments.has("per-vertex"),
                        .threads = thread_count(arguments)};
  const auto print = arguments.has("json") ? print_as_json : print_as_text;
  const internal::Stopwatch clock;
  Limits limits(arguments, [&] { print({}, options, {}, clock.seconds()); });
  options.cancellation = &limits.cancellation();
  options.on_progress = [&](int done, int all) {
    if (clock.seconds() < 1) return;
    show_progress(std::to_string(static_cast<long>(clock.seconds())) + " s, step " + std::to_string(done) + " of " +
                  std::to_string(all));
  };
  if (arguments.has("vertex-label") || arguments.has("edge-label"))
    print_message("warning: labels play no part in a census");
  Graph graph;
  Census census;
  try {
    graph = read_graph(arguments.operands()[0], read_options_of(arguments, limits.cancellation()));
    census = take_census(graph, options);
  } catch (const Cancelled&) {
    // Nothing is known, which is what the empty census says.
  }
  limits.finish();
  show_progress("");
  print(graph, options, census, clock.seconds());
  return census.complete ? exit_answered : exit_stopped;
}

}  // namespace
}  // namespace census

Command census_command() {
  return {.name = "census",
          .summary = "Count the induced occurrences of every connected pattern of one size.",
          .operands = {"GRAPH"},
          .options = OptionTable{{"size", "K", "The patterns' vertices: 3 to 5, or 3 or 4 in a directed graph."},
                                 {"per-vertex", "", "Also count for each vertex; with --json, by orbit too."}} +
                     reading_options() + general_options(),
          .examples = {"graphmatch census instances/examples/petersen.lad --size 5",
                       "graphmatch census instances/examples/dag-large.csv --size 3 --per-vertex --json"},
          .run = census::run};
}

}  // namespace graphmatch::cli

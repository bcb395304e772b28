#include <graphmatch/cli/options/reading.hpp>
#include <graphmatch/cli/process/limits.hpp>
#include <graphmatch/cli/process/output.hpp>
#include <graphmatch/search/automorphisms.hpp>
#include <graphmatch/support/text/printable.hpp>
#include <graphmatch/support/text/text.hpp>

#include <nlohmann/json.hpp>

#include <iostream>
#include <map>

namespace graphmatch::cli {
namespace {

std::string names_of(const Graph& graph, const std::vector<Vertex>& vertices) {
  std::vector<std::string> names;
  names.reserve(vertices.size());
  for (const Vertex v : vertices) names.push_back(internal::printable(graph.vertex_name(v)));
  return internal::join(names, ", ");
}

std::string cycles_of(const Graph& graph, const Mapping& moved) {
  std::map<Vertex, Vertex> images;
  for (const auto& [v, image] : moved) images[v] = image;
  std::string text;
  while (!images.empty()) {
    std::vector<Vertex> cycle;
    for (Vertex v = images.begin()->first; images.contains(v); v = images.extract(v).mapped()) cycle.push_back(v);
    text += "(" + names_of(graph, cycle) + ")";
  }
  return text;
}

void print_as_text(const Graph& graph, const AutomorphismGroup& group) {
  std::cout << "automorphisms: " << group.order << "\norbits: " << group.orbits.size() << '\n';
  for (const std::vector<Vertex>& orbit : group.orbits) std::cout << "  " << names_of(graph, orbit) << '\n';
  std::cout << "generators: " << group.generators.size() << '\n';
  for (const Mapping& moved : group.generators) std::cout << "  " << cycles_of(graph, moved) << '\n';
}

void print_as_json(const Graph& graph, const AutomorphismGroup& group) {
  Json orbits = Json::array();
  for (const std::vector<Vertex>& orbit : group.orbits) {
    Json& names = orbits.emplace_back(Json::array());
    for (const Vertex v : orbit) names.push_back(graph.vertex_name(v));
  }
  Json generators = Json::array();
  for (const Mapping& moved : group.generators) {
    Json& pairs = generators.emplace_back(Json::array());
    for (const auto& [v, image] : moved) pairs.push_back(Json::array({graph.vertex_name(v), graph.vertex_name(image)}));
  }
  print_json({{"problem", "automorphisms"},
              {"status", "complete"},
              {"order", group.order},
              {"orbits", std::move(orbits)},
              {"generators", std::move(generators)}});
}

void print_unknown(bool as_json) {
  if (as_json) return print_json({{"problem", "automorphisms"}, {"status", "unknown"}});
  std::cout << "automorphisms: unknown (stopped without an answer)\n";
}

int run_automorphisms(const Arguments& arguments) {
  const bool as_json = arguments.has("json");
  Limits limits(arguments, [as_json] { print_unknown(as_json); });
  if (thread_count(arguments) > 1) print_message("warning: automorphisms uses one thread only");
  try {
    const Graph graph = read_graph(arguments.operands()[0], read_options_of(arguments, limits.cancellation()));
    const AutomorphismGroup group = automorphisms(
        graph, {.ignore_labels = arguments.text("labels") == "ignore", .cancellation = &limits.cancellation()});
    limits.finish();
    (as_json ? print_as_json : print_as_text)(graph, group);
    if (!as_json) std::cout << unused_attributes_note(arguments, "iso", graph, graph);
    return exit_answered;
  } catch (const Cancelled&) {
    limits.finish();
    print_unknown(as_json);
    return exit_stopped;
  }
}

}  // namespace

Command automorphisms_command() {
  return {.name = "automorphisms",
          .summary = "Find the order, the orbits and generators of a graph's automorphism group.",
          .operands = {"GRAPH"},
          .options = OptionTable{{"labels", "RULE", "Label sets must be equal, or ignore them.", {"equal", "ignore"}}} +
                     reading_options() + general_options(),
          .examples = {"graphmatch automorphisms instances/examples/cube.lad"},
          .run = run_automorphisms};
}

}  // namespace graphmatch::cli

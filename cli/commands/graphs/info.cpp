#include <graphmatch/cli/options/reading.hpp>
#include <graphmatch/cli/process/limits.hpp>
#include <graphmatch/cli/process/output.hpp>
#include <graphmatch/instances/formats/files.hpp>
#include <graphmatch/instances/graph/inventory.hpp>
#include <graphmatch/retrieval/collection.hpp>
#include <graphmatch/retrieval/index.hpp>
#include <graphmatch/support/text/printable.hpp>
#include <graphmatch/support/text/text.hpp>

#include <nlohmann/json.hpp>

#include <iostream>

namespace graphmatch::cli {
namespace info {
namespace {

using LabelCounts = std::map<std::string, std::uint64_t>;

std::vector<std::string> names_of(const LabelCounts& labels) {
  std::vector<std::string> names;
  names.reserve(labels.size());
  for (const auto& label : labels) names.push_back(label.first);
  return names;
}

void print_as_json(const std::string& format, const internal::Inventory& inventory) {
  Json json;
  json["format"] = format;
  json["graphs"] = inventory.graphs;
  json["vertices"] = inventory.vertices;
  json["edges"] = inventory.edges;
  json["directed"] = inventory.directed;
  json["loops"] = inventory.loops;
  json["parallel_edges"] = inventory.parallel_edges;
  json["components"] = inventory.components;
  json["cyclic_order"] = inventory.cyclic_order;
  json["vertex_labels"] = names_of(inventory.vertex_labels);
  json["edge_labels"] = names_of(inventory.edge_labels);
  json["vertex_attributes"] = inventory.vertex_attributes;
  json["edge_attributes"] = inventory.edge_attributes;
  json["graph_attributes"] = inventory.graph_attributes;
  print_json(json);
}

std::string commonest(const LabelCounts& labels) {
  constexpr std::size_t shown = 8;
  std::vector<const LabelCounts::value_type*> ranked;
  ranked.reserve(labels.size());
  for (const auto& label : labels) ranked.push_back(&label);
  std::stable_sort(ranked.begin(), ranked.end(), [](auto* left, auto* right) { return left->second > right->second; });
  std::vector<std::string> parts;
  for (std::size_t i = 0; i < std::min(shown, ranked.size()); ++i) {
    parts.push_back(internal::in_quotes(ranked[i]->first) + " (" + std::to_string(ranked[i]->second) + ")");
  }
  if (ranked.size() > shown) parts.push_back("and " + std::to_string(ranked.size() - shown) + " more");
  return internal::join(parts, ", ");
}

void print_as_text(const std::string& format, const internal::Inventory& inventory) {
  const auto line = [](const char* name, const std::string& value) {
    std::cout << name << ": " << (value.empty() ? "none" : internal::with_controls_escaped(value)) << '\n';
  };
  line("format", format);
  if (inventory.graphs != 1) line("graphs", std::to_string(inventory.graphs) + " (the figures below are totals)");
  line("vertices", std::to_string(inventory.vertices));
  line("edges", std::to_string(inventory.edges) + (inventory.parallel_edges ? " (some are parallel)" : ""));
  line("directed", inventory.directed ? "yes" : "no");
  line("loops", std::to_string(inventory.loops));
  line("components", std::to_string(inventory.components));
  line("vertex labels", commonest(inventory.vertex_labels));
  line("edge labels", commonest(inventory.edge_labels));
  line("vertex attributes", internal::join(inventory.vertex_attributes, ", "));
  line("edge attributes", internal::join(inventory.edge_attributes, ", "));
  if (!inventory.graph_attributes.empty()) line("graph attributes", internal::join(inventory.graph_attributes, ", "));
}

int run(const Arguments& arguments) {
  expect_one_thread(arguments);
  Limits limits(arguments);
  const ReadOptions options = read_options_of(arguments, limits.cancellation());
  const std::string& path = arguments.operands()[0];
  internal::Inventory inventory;
  internal::LabelChoiceCheck check(options);
  std::set<std::string_view> formats;
  const auto add = [&](const Graph& graph, std::string_view format) {
    inventory.add(graph);
    check.add(graph);
    formats.insert(format);
    return true;
  };
  if (is_index(path)) {
    read_collection(
        path, [&](const Graph& graph) { return add(graph, "index"); }, options);
  } else {
    internal::read_path(path, options, add);
  }
  if (inventory.graphs == 0) throw InputError(path, 0, "holds no graph");
  check.require_found(path);
  limits.finish();
  (arguments.has("json") ? print_as_json : print_as_text)(internal::join(formats, ", "), inventory);
  return exit_answered;
}

}  // namespace
}  // namespace info

Command info_command() {
  return {"info",
          "Describe a graph, a file of graphs, a folder or an index.",
          {"FILE"},
          reading_options() + general_options(),
          {"graphmatch info instances/examples/roads.csv"},
          info::run};
}

}  // namespace graphmatch::cli

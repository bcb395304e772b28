#include <graphmatch/cli/options/reading.hpp>
#include <graphmatch/cli/process/output.hpp>
#include <graphmatch/instances/formats/files.hpp>
#include <graphmatch/instances/formats/registry.hpp>
#include <graphmatch/instances/molecules/molecule.hpp>
#include <graphmatch/support/text/printable.hpp>
#include <graphmatch/support/text/text.hpp>

#include <algorithm>
#include <filesystem>

namespace graphmatch::cli {
namespace {

// A bare pattern is meant to match anything, but a graph with other attributes may just spell the name differently.
void warn_of_missing_labels(const ReadOptions& options, const std::string& path, const Graph& graph) {
  const auto warn = [&](const std::vector<std::string>& chosen, const std::vector<std::string>& present) {
    for (const std::string& name : chosen) {
      if (present.empty() || std::count(present.begin(), present.end(), name) > 0) continue;
      options.warn(path + " has no attribute " + internal::in_quotes(name) + ", only " + internal::join(present, ", "));
    }
  };
  warn(options.vertex_labels, graph.vertex_attribute_names());
  warn(options.edge_labels, graph.edge_attribute_names());
}

}  // namespace

ReadOptions shared_read_options(const Arguments& arguments, const Cancellation& cancellation) {
  arguments.refuse_together("directed", "undirected");
  ReadOptions options;
  if (const auto format = arguments.text("format")) options.format = internal::format_named(*format).name;
  if (arguments.has("directed")) options.direction = Direction::directed;
  if (arguments.has("undirected")) options.direction = Direction::undirected;
  options.vertex_labels = arguments.texts("vertex-label");
  options.edge_labels = arguments.texts("edge-label");
  options.merge_parallel = arguments.has("merge-parallel");
  options.perceive = arguments.has("perceive");
  options.warn = print_warning;
  options.cancellation = &cancellation;
  return options;
}

OptionTable reading_options() {
  return {{"format", "NAME", "Read this format, whatever the extension: " + internal::format_names(false) + "."},
          {"directed", "", "Read edges as arcs where the format leaves it open."},
          {"undirected", "", "Read arcs as edges."},
          {"vertex-label", "ATTR", "Take vertex labels from this attribute (default label).", {}, true},
          {"edge-label", "ATTR", "Take edge labels from this attribute (default label).", {}, true},
          {"merge-parallel", "", "Make parallel edges one edge with all their labels."},
          {"perceive", "", "Read SD files as SMILES is read: with aromaticity perceived and hydrogens folded in."},
          {"vertices",
           "FILE",
           "Add a table of vertex attributes; for two graphs, give one for both or one each.",
           {},
           true},
          {"target-vertices", "FILE", "Of two graphs, add such a table to the second alone."}};
}

ReadOptions read_options_of(const Arguments& arguments, const Cancellation& cancellation) {
  if (arguments.texts("vertices").size() > 1) throw UsageError("this command takes --vertices only once");
  if (arguments.has("target-vertices")) throw UsageError("--target-vertices is for two graphs; here say --vertices");
  ReadOptions options = shared_read_options(arguments, cancellation);
  options.vertex_table = arguments.text("vertices").value_or("");
  return options;
}

Operands read_operands(const Arguments& arguments, const Cancellation& cancellation, bool many_firsts) {
  const std::vector<std::string>& paths = arguments.operands();
  if (paths[0] == "-" && paths[1] == "-") throw UsageError("only one of the graphs can come from standard input");
  const std::vector<std::string> tables = arguments.texts("vertices");
  if (tables.size() > 2) throw UsageError("--vertices is given once for both graphs, or once for each");
  arguments.refuse_together("vertices", "target-vertices");
  ReadOptions options = shared_read_options(arguments, cancellation);
  Operands graphs;
  if (!tables.empty()) options.vertex_table = tables.front();
  if (many_firsts) {
    internal::read_path(paths[0], options, [&](const Graph& graph, std::string_view) {
      graphs.firsts.push_back(graph);
      return true;
    });
    if (graphs.firsts.empty()) throw InputError(paths[0] == "-" ? "standard input" : paths[0], 0, "holds no graph");
    std::error_code ignored;
    graphs.is_collection = graphs.firsts.size() > 1 || std::filesystem::is_directory(paths[0], ignored);
  } else {
    graphs.firsts = {internal::read_one_graph(paths[0], options)};
  }
  options.vertex_table = tables.empty() ? arguments.text("target-vertices").value_or("") : tables.back();
  // A SMARTS asks for what only perception tells.
  options.perceive |= std::ranges::any_of(graphs.firsts, internal::molecules::is_smarts);
  graphs.second = internal::read_one_graph(paths[1], options);

  internal::LabelChoiceCheck check(options);
  for (const Graph& first : graphs.firsts) check.add(first);
  check.add(graphs.second);
  check.require_found(paths[0] + " and " + paths[1]);
  internal::molecules::MixtureCheck mixture(options);
  for (const Graph& first : graphs.firsts) mixture.add(first);
  mixture.add(graphs.second);
  for (const Graph& first : graphs.firsts)
    warn_of_missing_labels(options, graphs.is_collection ? first.name() : paths[0], first);
  warn_of_missing_labels(options, paths[1], graphs.second);
  return graphs;
}

std::pair<Graph, Graph> read_two_graphs(const Arguments& arguments, const Cancellation& cancellation) {
  const Operands graphs = read_operands(arguments, cancellation, false);
  return {graphs.firsts[0], graphs.second};
}

std::string unused_attributes_note(const Arguments& arguments, std::string_view problem, const Graph& first,
                                   const Graph& second) {
  if (arguments.has("vertex-label") || arguments.has("edge-label") || arguments.text("labels") == "ignore" ||
      problem == "weighted" || arguments.has("costs") || arguments.has("minimize") || arguments.has("maximize") ||
      arguments.has("where") || arguments.has("constraints")) {
    return "";
  }
  const bool expands = arguments.text("search") == "expansion" || arguments.text("measure") == "expansion";
  if (expands && (arguments.has("geometry") || first.attributes().contains("geometry"))) return "";
  std::set<std::string> names;
  for (const Graph* graph : {&first, &second}) {
    const std::vector<std::string> of_vertices = graph->vertex_attribute_names();
    const std::vector<std::string> of_edges = graph->edge_attribute_names();
    if (graph->has_vertex_labels() || graph->has_edge_labels()) continue;
    names.insert(of_vertices.begin(), of_vertices.end());
    names.insert(of_edges.begin(), of_edges.end());
  }
  if (names.empty() || (arguments.has("ordered") && names.contains("x") && names.contains("y"))) return "";
  return "note: no attribute is compared (" + internal::with_controls_escaped(internal::join(names, ", ")) +
         "); --vertex-label and --edge-label choose some\n";
}

Option labels_option() {
  return {"labels", "RULE", "Compare label sets as subset or equal, or ignore them.", {"subset", "equal", "ignore"}};
}

LabelRule label_rule_of(const Arguments& arguments) {
  return static_cast<LabelRule>(1 + arguments.choice<int>("labels").value_or(-1));
}

}  // namespace graphmatch::cli

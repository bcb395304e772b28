#include <graphmatch/instances/builder.hpp>
#include <graphmatch/instances/molecules/molecule.hpp>
#include <graphmatch/python/core/bindings.hpp>

namespace graphmatch::python {
namespace {

using LabelList = std::vector<std::pair<int, std::string>>;
// The element, the name, the text, and the type: "text", "real" or "boolean".
using AttributeList = std::vector<std::tuple<int, std::string, std::string, std::string>>;

Graph build_graph(const py::dict& parts) {
  GraphBuilder builder;
  builder.set_name(parts["name"].cast<std::string>());
  for (const auto& name : parts["names"].cast<std::vector<std::string>>()) builder.add_vertex(name);
  const bool directed = parts["directed"].cast<bool>();
  if (directed) builder.set_directed();
  for (const auto& [u, v] : parts["edges"].cast<std::vector<std::pair<int, int>>>()) {
    directed ? builder.add_arc(u, v) : builder.add_edge(u, v);
  }
  for (const auto& [v, label] : parts["vertex_labels"].cast<LabelList>()) builder.add_vertex_label(v, label);
  for (const auto& [e, label] : parts["edge_labels"].cast<LabelList>()) builder.add_edge_label(e, label);
  const auto typed = [](const std::string& text, const std::string& type) {
    using Type = Attribute::Type;
    return Attribute{text, type == "real" ? Type::real : type == "boolean" ? Type::boolean : Type::text};
  };
  for (const auto& [v, name, text, type] : parts["vertex_attributes"].cast<AttributeList>()) {
    builder.set_vertex_attribute(v, name, typed(text, type));
  }
  for (const auto& [e, name, text, type] : parts["edge_attributes"].cast<AttributeList>()) {
    builder.set_edge_attribute(e, name, typed(text, type));
  }
  for (const auto& [v, neighbour] : parts["cyclic_order"].cast<std::vector<std::pair<int, int>>>()) {
    builder.add_to_cyclic_order(v, neighbour);
  }
  if (parts["is_molecule"].cast<bool>())
    builder.set_attribute(internal::molecules::kind_attribute, {std::string(internal::molecules::molecule_kind)});
  return builder.build(parts["merge_parallel"].cast<bool>() ? Repeats::merge : Repeats::keep);
}

Graph read_file(const std::string& path, const py::dict& given) {
  ReadOptions options = read_options_of(given);
  Graph graph;
  run_interruptibly([&](const Cancellation& cancellation) {
    options.cancellation = &cancellation;
    graph = read_graph(path, options);
  });
  return graph;
}

void warn_of_mixture(const std::vector<Graph>& graphs, const py::dict& given) {
  const ReadOptions options = read_options_of(given);
  internal::molecules::MixtureCheck check(options);
  for (const Graph& graph : graphs) check.add(graph);
}

py::list names_of(const Graph& graph) {
  py::list names;
  for (Vertex v = 0; v < graph.vertex_count(); ++v) names.append(graph.vertex_name(v));
  return names;
}

// A dictionary for each vertex or edge, as NetworkX keeps them, with the label set under "labels".
py::list data_of(const Graph& graph, bool edges) {
  const std::vector<std::string> names = edges ? graph.edge_attribute_names() : graph.vertex_attribute_names();
  py::list all;
  for (int i = 0; i < (edges ? graph.edge_count() : graph.vertex_count()); ++i) {
    py::dict data;
    data["labels"] = edges ? graph.edge_labels(i) : graph.vertex_labels(i);
    for (const std::string& name : names) {
      const Attribute* value = edges ? graph.edge_attribute(i, name) : graph.vertex_attribute(i, name);
      if (value == nullptr) continue;
      const std::optional<double> number = value->type == Attribute::Type::text ? std::nullopt : value->number();
      data[name.c_str()] = number ? py::cast(*number) : py::cast(value->text);
    }
    all.append(data);
  }
  return all;
}

}  // namespace

ReadOptions read_options_of(const py::dict& given) {
  ReadOptions options;
  take(given, "format", options.format);
  take(given, "vertex_label", options.vertex_labels);
  take(given, "edge_label", options.edge_labels);
  take(given, "merge_parallel", options.merge_parallel);
  take(given, "perceive", options.perceive);
  take(given, "warn", options.warn);
  return options;
}

void bind_graphs(py::module_& module) {
  py::class_<Graph>(module, "Graph")
      .def("name", &Graph::name)
      .def("is_smarts", internal::molecules::is_smarts)
      .def("names", names_of)
      .def("data", data_of)
      .def("has_parallel_edges", &Graph::has_parallel_edges);
  module.def("build_graph", build_graph);
  module.def("read_graph", read_file);
  module.def("warn_of_mixture", warn_of_mixture);
}

}  // namespace graphmatch::python

#include <graphmatch/instances/formats/common/formats.hpp>
#include <graphmatch/instances/formats/common/line_scanner.hpp>
#include <graphmatch/instances/formats/common/writing.hpp>
#include <graphmatch/support/text/escape.hpp>

namespace graphmatch::internal {
namespace {

std::string json_id(const Writing& out, Vertex v) {
  const std::string name = out.name(v);
  return name.size() < 16 && whole_number(name) && (name[0] != '0' || name.size() == 1) ? name : json_quoted(name);
}

void write_json_members(Writing& out, const std::vector<Writing::Column>& columns, Writing::Of elements, int element) {
  const LabelSet& labels = labels_of(out.graph(), elements, element);
  for (std::size_t i = 0; i < labels.size(); ++i) {
    out << (i > 0               ? ", "
            : labels.size() > 1 ? ", \"label\": ["
                                : ", \"label\": ")
        << json_quoted(out.valid_text(labels[i]));
  }
  if (labels.size() > 1) out << ']';
  for (const auto& [name, key] : columns) {
    const Attribute* value = attribute_of(out.graph(), elements, element, name);
    if (value == nullptr) continue;
    out << ", " << json_quoted(key) << ": ";
    if (value->type == Attribute::Type::boolean) {
      out << (value->text == "true" ? "true" : "false");
    } else {
      out << number_text(*value).value_or(json_quoted(out.valid_text(value->text)));
    }
  }
}

void write_json_nodes(Writing& out, std::string_view indent) {
  const Graph& graph = out.graph();
  auto columns =
      out.columns(graph, Writing::Of::vertices, [](const std::string& name) { return name == "id" ? "id_" : name; });
  if (graph.has_cyclic_order() &&
      std::erase_if(columns, [](const auto& column) { return column.key == "order"; }) > 0) {
    out.lose("an attribute called 'order' beside a cyclic order");
  }
  for (Vertex v = 0; v < graph.vertex_count(); ++v) {
    out << (v > 0 ? "," : "") << indent << "{\"id\": " << json_id(out, v);
    write_json_members(out, columns, Writing::Of::vertices, v);
    const auto order = graph.cyclic_order(v);
    for (std::size_t i = 0; i < order.size(); ++i) out << (i > 0 ? ", " : ", \"order\": [") << json_id(out, order[i]);
    out << (order.empty() ? "}" : "]}");
  }
}

void write_json_links(Writing& out, std::string_view indent) {
  const Graph& graph = out.graph();
  const auto columns = out.columns(graph, Writing::Of::edges, [](const std::string& name) {
    return is_one_of(name, {"source", "target", "key"}) ? name + "_" : name;
  });
  for (Edge e = 0; e < graph.edge_count(); ++e) {
    out << (e > 0 ? "," : "") << indent << "{\"source\": " << json_id(out, graph.ends(e).source)
        << ", \"target\": " << json_id(out, graph.ends(e).target);
    write_json_members(out, columns, Writing::Of::edges, e);
    out << '}';
  }
}

}  // namespace

void write_node_link(Writing& out) {
  const Graph& graph = out.graph();
  const bool one_line = out.format().name == "jsonl";
  const bool in_list = !one_line && !(out.is_first() && out.is_last());
  out.require_names();
  if (in_list && out.is_first()) out << "[\n";
  out << "{\"directed\": " << (graph.directed() ? "true" : "false")
      << ", \"multigraph\": " << (graph.has_parallel_edges() ? "true" : "false")
      << ", \"graph\": {\"name\": " << json_quoted(graph.name());
  const auto key_for = [](const std::string& name) { return name == "name" ? "name_" : name; };
  write_json_members(out, out.columns(graph, Writing::Of::graph, key_for), Writing::Of::graph, 0);
  out << (one_line ? "}, " : "},\n ") << "\"nodes\": [";
  write_json_nodes(out, one_line ? "" : "\n  ");
  // NetworkX looks for "edges" from version 3.6 on; its earlier versions and D3 look for "links".
  for (const char* key : {"links", "edges"}) {
    out << (one_line ? "], \"" : "],\n \"") << key << "\": [";
    write_json_links(out, one_line ? "" : "\n  ");
  }
  out << "]}" << (!in_list ? "\n" : out.is_last() ? "\n]\n" : ",\n");
}

}  // namespace graphmatch::internal

#include <graphmatch/instances/formats/common/formats.hpp>
#include <graphmatch/instances/formats/common/writing.hpp>
#include <graphmatch/support/text/encoding.hpp>
#include <graphmatch/support/text/words.hpp>

#include <algorithm>

namespace graphmatch::internal {
namespace {

// GML is ASCII, and has entities in place of escapes. igraph decodes only those that have names.
std::string gml_quoted(std::string_view text) {
  std::string result = "\"";
  while (!text.empty()) {
    const char32_t code = take_character(text);
    if (code == '"' || code == '&') {
      result += code == '"' ? "&quot;" : "&amp;";
    } else if (code >= ' ' && code <= '~') {
      result += static_cast<char>(code);
    } else {
      result += "&#" + std::to_string(code) + ";";
    }
  }
  return result + '"';
}

std::string gml_key(const std::string& name) {
  const auto is_letter = [](char c) { return (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z'); };
  std::string key = name;
  std::replace_if(
      key.begin(), key.end(), [&](char c) { return !is_letter(c) && !is_digit(c); }, '_');
  return key.empty() || !is_letter(key[0]) ? "a" + key : key;
}

std::string gml_value(Writing& out, const Attribute& value) {
  if (value.type == Attribute::Type::boolean) return value.text == "true" ? "1" : "0";
  auto number = number_text(value);
  if (!number) return gml_quoted(out.valid_text(value.text));
  const std::size_t exponent = number->find_first_of("eE");
  if (exponent != std::string::npos && number->find('.') == std::string::npos) number->insert(exponent, ".0");
  return *number;
}

void write_gml_pairs(Writing& out, const std::vector<Writing::Column>& columns, Writing::Of elements, int element) {
  const std::string_view indent = elements == Writing::Of::graph ? "  " : "    ";
  for (const std::string& label : labels_of(out.graph(), elements, element)) {
    out << indent << (elements == Writing::Of::vertices ? "vertexlabel " : "label ")
        << gml_quoted(out.valid_text(label)) << '\n';
  }
  for (const auto& [name, key] : columns) {
    const Attribute* value = attribute_of(out.graph(), elements, element, name);
    if (value == nullptr) continue;
    if (value->type == Attribute::Type::boolean) out.lose("truth values; they become 1 and 0");
    out << indent << key << ' ' << gml_value(out, *value) << '\n';
  }
}

}  // namespace

void write_gml(Writing& out) {
  using Of = Writing::Of;
  const Graph& graph = out.graph();
  out.require_names();
  out << "graph [\n  directed " << (graph.directed() ? 1 : 0) << '\n';
  if (graph.has_parallel_edges()) out << "  multigraph 1\n";
  if (!graph.name().empty()) out << "  name " << gml_quoted(graph.name()) << '\n';
  const auto of_graph = out.columns(graph, Of::graph, [](const std::string& name) {
    return gml_key(name) + (is_one_of(name, {"node", "edge", "directed", "multigraph", "name"}) ? "_" : "");
  });
  const auto of_vertices = out.columns(graph, Of::vertices, [](const std::string& name) {
    return gml_key(name) + (is_one_of(name, {"id", "label", "vertexlabel"}) ? "_" : "");
  });
  const auto of_edges = out.columns(graph, Of::edges, [](const std::string& name) {
    return gml_key(name) + (is_one_of(name, {"source", "target", "key"}) ? "_" : "");
  });
  write_gml_pairs(out, of_graph, Of::graph, 0);
  for (Vertex v = 0; v < graph.vertex_count(); ++v) {
    out << "  node [\n    id " << v << "\n    label " << gml_quoted(out.name(v)) << '\n';
    write_gml_pairs(out, of_vertices, Of::vertices, v);
    out << "  ]\n";
  }
  for (Edge e = 0; e < graph.edge_count(); ++e) {
    out << "  edge [\n    source " << graph.ends(e).source << "\n    target " << graph.ends(e).target << '\n';
    write_gml_pairs(out, of_edges, Of::edges, e);
    out << "  ]\n";
  }
  out << "]\n";
}

}  // namespace graphmatch::internal

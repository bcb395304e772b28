#include <graphmatch/instances/formats/common/formats.hpp>
#include <graphmatch/instances/formats/common/writing.hpp>
#include <graphmatch/support/text/escape.hpp>
#include <graphmatch/support/text/text.hpp>
#include <graphmatch/support/text/words.hpp>

#include <algorithm>

namespace graphmatch::internal {
namespace {

bool is_lost_in_dot(char letter) { return is_space(letter) && letter != ' ' && letter != '\n'; }
bool fits_dot(std::string_view text) { return std::none_of(text.begin(), text.end(), is_lost_in_dot); }
// Graphviz keeps names that start so for itself.
bool is_dot_name(std::string_view text) { return fits_dot(text) && !text.starts_with('%'); }

std::string dot_text(Writing& out, std::string_view text) {
  if (!fits_dot(text)) out.lose("control characters; they become spaces");
  return dot_quoted(out.valid_text(text));
}

// Under these names Graphviz would open a file, make a link, read the label as markup, merge parallel edges, or copy
// the value into its picture unescaped.
std::string dot_key(const std::string& name) {
  const std::string lower = lower_case(name);
  const bool active =
      lower.ends_with("url") || lower.ends_with("href") || lower.ends_with("path") || lower.ends_with("target") ||
      lower.ends_with("tooltip") || lower.ends_with("fontname") || lower.ends_with("draw_") ||
      is_one_of(lower, {"image", "shapefile", "stylesheet", "shape", "style", "id", "class", "fontnames", "comment",
                        "charset", "colorscheme", "layer", "layers", "layerselect", "layout", "_background", "key"});
  std::string key = active ? name + "_" : name;
  std::replace_if(key.begin(), key.end(), is_lost_in_dot, '_');
  return key;
}

void write_dot_attributes(Writing& out, const std::vector<Writing::Column>& columns, Writing::Of elements,
                          int element) {
  std::vector<std::string> entries;
  const LabelSet& labels = labels_of(out.graph(), elements, element);
  if (labels.size() > 1) out.lose("several labels on one element; they are joined by ', '");
  if (!labels.empty()) entries.push_back("label=" + dot_text(out, join(labels, ", ")));
  for (const auto& [name, key] : columns) {
    const Attribute* value = attribute_of(out.graph(), elements, element, name);
    if (value != nullptr) entries.push_back(dot_quoted(key) + "=" + dot_text(out, value->text));
  }
  if (!entries.empty()) out << " [" << join(entries, ", ") << ']';
  out << ";\n";
}

}  // namespace

void write_dot(Writing& out) {
  const Graph& graph = out.graph();
  out.require_names(is_dot_name);
  out << (graph.directed() ? "digraph " : "graph ") << dot_quoted(graph.name()) << " {\n";
  if (!graph.attributes().empty()) {
    out << "  graph";
    write_dot_attributes(out, out.columns(graph, Writing::Of::graph, dot_key), Writing::Of::graph, 0);
  }
  const auto of_vertices = out.columns(graph, Writing::Of::vertices, dot_key);
  for (Vertex v = 0; v < graph.vertex_count(); ++v) {
    out << "  " << dot_quoted(out.name(v));
    write_dot_attributes(out, of_vertices, Writing::Of::vertices, v);
  }
  const auto of_edges = out.columns(graph, Writing::Of::edges, dot_key);
  for (Edge e = 0; e < graph.edge_count(); ++e) {
    out << "  " << dot_quoted(out.name(graph.ends(e).source)) << (graph.directed() ? " -> " : " -- ")
        << dot_quoted(out.name(graph.ends(e).target));
    write_dot_attributes(out, of_edges, Writing::Of::edges, e);
  }
  out << "}\n";
}

}  // namespace graphmatch::internal

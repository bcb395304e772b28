// GXL: <graph>, <node> and <edge>, each with <attr name="..."> elements that hold a typed value or a list of them.
#include <graphmatch/instances/formats/common/formats.hpp>
#include <graphmatch/instances/formats/common/writing.hpp>
#include <graphmatch/instances/formats/xml/xml.hpp>
#include <graphmatch/support/text/escape.hpp>
#include <graphmatch/support/text/words.hpp>

namespace graphmatch::internal {
namespace {

void collect_gxl_value(const std::string& name, pugi::xml_node holder, NamedValues& values) {
  for (const pugi::xml_node value : holder.children()) {
    const std::string type = lower_case(tag_of(value));
    if (value.type() != pugi::node_element || is_one_of(type, {"attr", "type"})) continue;
    if (is_one_of(type, {"seq", "set", "bag", "tup"})) {
      collect_gxl_value(name, value, values);
    } else if (type == "locator") {
      values.emplace_back(name, Attribute{value.attribute("xlink:href").value()});
    } else {
      values.emplace_back(name, declared_attribute(text_of(value), type));
    }
  }
}

void collect_gxl_attributes(XmlFile& file, pugi::xml_node element, NamedValues& values) {
  file.stand_at(element);
  for (const pugi::xml_node child : element.children()) {
    if (tag_of(child) == "type") values.emplace_back("type", Attribute{child.attribute("xlink:href").value()});
    if (tag_of(child) != "attr") continue;
    const std::string name = nested_name(file.reading(), "", file.required(child, "name"));
    const std::size_t before = values.size();
    collect_gxl_value(name, child, values);
    if (values.size() == before && !text_of(child).empty())
      values.emplace_back(name, guessed_attribute(text_of(child)));
  }
}

Link gxl_link(const XmlFile& file, pugi::xml_node graph) {
  const std::string mode = keyword_of(graph.attribute("edgemode").as_string("directed"));
  if (is_one_of(mode, {"directed", "defaultdirected"})) return Link::arc;
  if (is_one_of(mode, {"undirected", "defaultundirected"})) return Link::edge;
  file.reading().fail("edgemode must be directed, undirected, defaultdirected or defaultundirected");
}

std::string read_gxl_graph(XmlFile& file, pugi::xml_node graph) {
  Reading& reading = file.reading();
  const Link link = gxl_link(file, graph);
  reading.declare(link);
  NamedValues values;
  if (const auto label = graph.attribute("label")) values.emplace_back("label", Attribute{label.value()});
  collect_gxl_attributes(file, graph, values);
  reading.graph_attributes(values);
  std::vector<pugi::xml_node> nodes;
  std::vector<pugi::xml_node> edges;
  file.gather(graph, "rel", nodes, edges);
  for (const pugi::xml_node node : nodes) {
    collect_gxl_attributes(file, node, values);
    reading.vertex_attributes(reading.new_vertex(file.required(node, "id")), values);
  }
  for (const pugi::xml_node edge : edges) {
    collect_gxl_attributes(file, edge, values);
    const Vertex u = reading.known_vertex(file.required(edge, "from"));
    const Vertex v = reading.known_vertex(file.required(edge, "to"));
    const Link usual = edge.parent() == graph ? link : gxl_link(file, edge.parent());
    reading.edge_attributes(reading.add_link(u, v, file.link_of(edge, "isdirected", usual)), values);
  }
  return std::string(trimmed(graph.attribute("id").value()));
}

void write_gxl_value(Writing& out, const Attribute& value) {
  const std::string_view type = value.type == Attribute::Type::boolean   ? "bool"
                                : !number_text(value)                    ? "string"
                                : value.type == Attribute::Type::integer ? "int"
                                                                         : "float";
  out << '<' << type << '>' << xml_escaped(out.trimmed_text(value.text)) << "</" << type << '>';
}

void write_gxl_attributes(Writing& out, const std::vector<Writing::Column>& columns, Writing::Of elements,
                          int element) {
  if (const LabelSet& labels = labels_of(out.graph(), elements, element); !labels.empty()) {
    out << "<attr name=\"label\">" << (labels.size() > 1 ? "<set>" : "");
    for (const std::string& label : labels) write_gxl_value(out, {label});
    out << (labels.size() > 1 ? "</set>" : "") << "</attr>";
  }
  for (const auto& [name, key] : columns) {
    const Attribute* value = attribute_of(out.graph(), elements, element, name);
    if (value == nullptr) continue;
    out << "<attr name=\"" << xml_escaped(key) << "\">";
    write_gxl_value(out, *value);
    out << "</attr>";
  }
}

}  // namespace

void read_gxl(XmlFile& file) {
  file.reading().set_format("gxl");
  const auto read = [&](pugi::xml_node graph) { return read_gxl_graph(file, graph); };
  while (file.read_graphs(read) && file.next_part()) {
  }
}

void write_gxl(Writing& out) {
  const Graph& graph = out.graph();
  if (out.is_first()) out << "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n<gxl>\n";
  out.require_names(is_trimmed_text);
  out << "  <graph id=\"" << xml_escaped(graph.name().empty() ? "G" : graph.name()) << "\" edgemode=\""
      << (graph.directed() ? "directed" : "undirected") << "\">";
  write_gxl_attributes(out, out.columns(graph, Writing::Of::graph, trimmed_key), Writing::Of::graph, 0);
  const auto of_vertices = out.columns(graph, Writing::Of::vertices, trimmed_key);
  for (Vertex v = 0; v < graph.vertex_count(); ++v) {
    out << "\n    <node id=\"" << xml_escaped(out.name(v)) << "\">";
    write_gxl_attributes(out, of_vertices, Writing::Of::vertices, v);
    out << "</node>";
  }
  const auto of_edges = out.columns(graph, Writing::Of::edges, trimmed_key);
  for (Edge e = 0; e < graph.edge_count(); ++e) {
    out << "\n    <edge from=\"" << xml_escaped(out.name(graph.ends(e).source)) << "\" to=\""
        << xml_escaped(out.name(graph.ends(e).target)) << "\">";
    write_gxl_attributes(out, of_edges, Writing::Of::edges, e);
    out << "</edge>";
  }
  out << "\n  </graph>\n" << (out.is_last() ? "</gxl>\n" : "");
}

}  // namespace graphmatch::internal

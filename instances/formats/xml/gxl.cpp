// GXL: <graph>, <node> and <edge>, each with <attr name="..."> elements that hold a typed value or a list of them.
#include <graphmatch/instances/formats/common/formats.hpp>
#include <graphmatch/instances/formats/common/writing.hpp>
#include <graphmatch/instances/formats/xml/xml_graph.hpp>
#include <graphmatch/support/text/escape.hpp>
#include <graphmatch/support/text/words.hpp>

namespace graphmatch::internal {
namespace {

class GxlReader final : public XmlGraphReader {
 public:
  using XmlGraphReader::XmlGraphReader;

 private:
  std::string read_graph() override {
    std::string name(file_.value("id"));
    const Link link = default_link();
    reading_.declare(link);
    NamedValues values;
    if (const auto label = file_.find("label")) values.emplace_back("label", Attribute{std::string(*label)});
    read_inside(true, link, values);
    reading_.graph_attributes(values);
    return name;
  }

  Link default_link() const {
    const std::string mode = keyword_of(file_.value("edgemode", "directed"));
    if (is_one_of(mode, {"directed", "defaultdirected"})) return Link::arc;
    if (is_one_of(mode, {"undirected", "defaultundirected"})) return Link::edge;
    reading_.fail("edgemode must be directed, undirected, defaultdirected or defaultundirected");
  }

  Attribute reference() const { return {std::string(file_.value("xlink:href"))}; }

  void read_inside(bool is_graph, Link link, NamedValues& values) {
    NamedValues inner;
    for (const int own = file_.depth(); file_.next_child(own);) {
      const std::string_view tag = file_.tag();
      if (tag == "attr") {
        read_attribute(values);
      } else if (tag == "type") {
        values.emplace_back("type", reference());
      } else if (!is_graph) {
        if (tag != "graph") continue;
        warn_of_nesting();
        read_inside(true, default_link(), inner);
      } else if (tag == "edge") {
        const Handle edge = add_edge(file_.required("from"), file_.required("to"), link_of("isdirected", link));
        read_inside(false, link, inner);
        describe_edge(edge, inner);
      } else if (tag == "node") {
        const Vertex v = add_node(file_.required("id"));
        read_inside(false, link, inner);
        reading_.vertex_attributes(v, inner);
      } else if (tag == "rel") {
        reading_.fail("hyperedges cannot be matched");
      } else if (tag == "locator") {
        reading_.fail("the graph is in another file, which is not fetched");
      }
    }
  }

  void read_attribute(NamedValues& values) {
    const std::string name = nested_name(reading_, "", trimmed(file_.required("name")));
    const std::size_t before = values.size();
    std::string bare;
    read_values(name, values, &bare);
    if (values.size() == before && !trimmed(bare).empty())
      values.emplace_back(name, untyped_attribute(name, trimmed(bare)));
  }

  void read_values(const std::string& name, NamedValues& values, std::string* bare) {
    for (const int holder = file_.depth(); file_.next_child(holder, bare);) {
      const std::string spelling = lower_case(file_.tag());
      const std::string_view type = spelling;
      if (type == "seq" || type == "set" || type == "bag" || type == "tup") {
        read_values(name, values, nullptr);
      } else if (type == "locator") {
        values.emplace_back(name, reference());
      } else if (type != "attr" && type != "type") {
        values.emplace_back(name, declared_attribute(file_.take_text(), type));
      }
    }
  }
};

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
  GxlReader(file).read();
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

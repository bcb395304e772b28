// GraphML: <key> declares an attribute, and <data> gives its value on a <graph>, a <node> or an <edge>.
#include <graphmatch/instances/formats/common/formats.hpp>
#include <graphmatch/instances/formats/common/writing.hpp>
#include <graphmatch/instances/formats/xml/xml_graph.hpp>
#include <graphmatch/instances/graph/names.hpp>
#include <graphmatch/support/text/escape.hpp>
#include <graphmatch/support/text/text.hpp>
#include <graphmatch/support/text/words.hpp>

#include <algorithm>
#include <array>
#include <utility>

namespace graphmatch::internal {
namespace {

class GraphmlReader final : public XmlGraphReader {
 public:
  using XmlGraphReader::XmlGraphReader;

 private:
  enum Domain : std::uint8_t { of_graph, of_node, of_edge };

  void read_beside_graphs() override {
    if (file_.tag() != "key") return;
    const std::string id(trimmed(file_.required("id")));
    const std::string domain(file_.value("for", "all"));
    // Some programs use one id for an attribute of nodes and for one of edges.
    const auto [place, is_new] = keys_.try_emplace({id, domain});
    if (!is_new) reading_.fail("the key " + in_quotes(id) + " is declared twice");
    Key& key =
        place->second = {nested_name(reading_, "", file_.value("attr.name", id)), lower_case(file_.value("attr.type"))};
    for (const int own = file_.depth(); file_.next_child(own);) {
      if (file_.tag() != "default") continue;
      if (const std::string text = file_.take_text(); !text.empty()) key.usual = declared_attribute(text, key.type);
    }
    const int number = ids_.add(id);
    if (number == by_id_.size()) by_id_.push_back({&key, &key, &key});
    const std::array<std::string_view, 3> domains = {"graph", "node", "edge"};
    for (std::size_t i = 0; i < domains.size(); ++i) {
      if (domain == domains[i]) by_id_[number][i] = &key;
      if (key.usual && (domain == domains[i] || domain == "all")) with_default_[i].push_back(&key);
    }
  }

  std::string read_graph() override {
    std::string name(file_.value("id"));
    const Link link = default_link();
    reading_.declare(link);
    NamedValues values;
    read_inside(of_graph, link, values);
    for (const auto& [key, value] : values) {
      if (key == "name") name = value.text;
    }
    std::erase_if(values, [](const auto& entry) { return entry.first == "name"; });
    reading_.graph_attributes(values);
    return name;
  }

  Link default_link() const {
    const std::string mode = lower_case(file_.value("edgedefault"));
    if (!is_one_of(mode, {"", "directed", "undirected"})) reading_.fail("edgedefault must be directed or undirected");
    return mode.empty() ? Link::open : mode == "directed" ? Link::arc : Link::edge;
  }

  void read_inside(Domain domain, Link link, NamedValues& values) {
    NamedValues inner;
    for (const int own = file_.depth(); file_.next_child(own);) {
      const std::string_view tag = file_.tag();
      if (tag == "data") {
        read_datum(domain, values);
      } else if (domain != of_graph) {
        if (tag != "graph") continue;
        warn_of_nesting();
        read_inside(of_graph, default_link(), inner);
      } else if (tag == "edge") {
        const Handle edge = add_edge(file_.required("source"), file_.required("target"), link_of("directed", link));
        read_inside(of_edge, link, inner);
        describe_edge(edge, inner);
      } else if (tag == "node") {
        const Vertex v = add_node(file_.required("id"));
        read_inside(of_node, link, inner);
        reading_.vertex_attributes(v, inner);
      } else if (tag == "hyperedge") {
        reading_.fail("hyperedges cannot be matched");
      } else if (tag == "locator") {
        reading_.fail("the graph is in another file, which is not fetched");
      }
    }
    add_defaults(with_default_[domain], values);
  }

  void read_datum(Domain domain, NamedValues& values) {
    const std::string_view id = trimmed(file_.required("key"));
    const auto number = ids_.find(id);
    if (!number) reading_.fail("the key " + in_quotes(id) + " is not declared");
    const Key& key = *by_id_[*number][domain];
    text_.clear();
    const int own = file_.depth();
    if (!file_.next_child(own, &text_)) {
      values.emplace_back(key.name, declared_attribute(trimmed(text_), key.type));
      return;
    }
    Drawing drawing;
    do {
      read_drawing(drawing, values);
    } while (file_.next_child(own));
  }

  // yEd keeps the text and the place of a shape in elements of its own; the first of each counts.
  struct Drawing {
    bool has_text = false;
    bool has_place = false;
  };

  void read_drawing(Drawing& drawing, NamedValues& values) {
    if (is_one_of(file_.tag(), {"NodeLabel", "EdgeLabel"}) && !std::exchange(drawing.has_text, true)) {
      if (std::string text = file_.take_text(); !text.empty()) values.emplace_back("label", Attribute{std::move(text)});
      return;
    }
    if (file_.tag() == "Geometry" && !std::exchange(drawing.has_place, true)) {
      for (const char* axis : {"x", "y"}) {
        if (file_.find(axis)) values.emplace_back(axis, guessed_attribute(file_.value(axis)));
      }
    }
    for (const int own = file_.depth(); file_.next_child(own);) read_drawing(drawing, values);
  }

  std::map<std::pair<std::string, std::string>, Key> keys_;  // by id and domain
  Names ids_;
  std::vector<std::array<const Key*, 3>> by_id_;  // and by domain
  std::array<std::vector<const Key*>, 3> with_default_;
  std::string text_;
};

using Of = Writing::Of;

std::vector<Writing::Column> graphml_columns(Writing& out, const Graph& graph, Of elements) {
  if (elements != Of::graph) return out.columns(graph, elements, trimmed_key);
  return out.columns(graph, elements,
                     [](const std::string& name) { return trimmed(name) == "name" ? "name_" : trimmed_key(name); });
}

std::string graphml_type(const Attribute& value) {
  if (value.type == Attribute::Type::boolean) return "boolean";
  if (!number_text(value)) return "string";
  return value.type == Attribute::Type::integer && value.text.size() < 19 ? "long" : "double";
}

// Made from the name, so that each graph can be written without a table of the keys.
std::string graphml_key_id(Of elements, std::string_view key) {
  std::string id = elements == Of::vertices ? "v_" : elements == Of::edges ? "e_" : "g_";
  for (const char letter : key) {
    const bool plain = is_digit(letter) || (letter >= 'a' && letter <= 'z') || (letter >= 'A' && letter <= 'Z');
    id += plain ? std::string(1, letter) : "_" + std::to_string(static_cast<unsigned char>(letter)) + "_";
  }
  return id;
}

// A key has one value on an element, so a set of labels takes several keys of the same name.
std::string graphml_label_id(Of elements, std::size_t rank) {
  return graphml_key_id(elements, "label") + (rank == 0 ? "" : "." + std::to_string(rank));
}

void write_graphml_keys(Writing& out, Of elements, std::string_view domain) {
  std::map<std::string, std::string> types;
  std::size_t most_labels = 0;
  for (const Graph& graph : out.all_graphs()) {
    const auto columns = graphml_columns(out, graph, elements);
    for (int element = 0; element < element_count(graph, elements); ++element) {
      most_labels = std::max(most_labels, labels_of(graph, elements, element).size());
      for (const auto& [name, key] : columns) {
        const Attribute* value = attribute_of(graph, elements, element, name);
        if (value == nullptr) continue;
        const std::string own = graphml_type(*value);
        std::string& common = types.try_emplace(key, own).first->second;
        if (common != own)
          common = is_one_of(common, {"long", "double"}) && is_one_of(own, {"long", "double"}) ? "double" : "string";
      }
    }
  }
  const auto declare = [&](const std::string& id, std::string_view name, std::string_view type) {
    out << "  <key id=\"" << id << "\" for=\"" << domain << "\" attr.name=\"" << xml_escaped(name) << "\" attr.type=\""
        << type << "\"/>\n";
  };
  if (elements == Of::graph) types["name"] = "string";
  for (std::size_t rank = 0; rank < most_labels; ++rank) declare(graphml_label_id(elements, rank), "label", "string");
  for (const auto& [key, type] : types) declare(graphml_key_id(elements, key), key, type);
}

void write_graphml_datum(Writing& out, const std::string& id, std::string_view text) {
  out << "<data key=\"" << id << "\">" << xml_escaped(out.trimmed_text(text)) << "</data>";
}

void write_graphml_data(Writing& out, const std::vector<Writing::Column>& columns, Of elements, int element) {
  const LabelSet& labels = labels_of(out.graph(), elements, element);
  for (std::size_t rank = 0; rank < labels.size(); ++rank)
    write_graphml_datum(out, graphml_label_id(elements, rank), labels[rank]);
  for (const auto& [name, key] : columns) {
    const Attribute* value = attribute_of(out.graph(), elements, element, name);
    if (value != nullptr) write_graphml_datum(out, graphml_key_id(elements, key), value->text);
  }
}

}  // namespace

void read_graphml(XmlFile& file) {
  file.reading().set_format("graphml");
  GraphmlReader(file).read();
}

void write_graphml(Writing& out) {
  const Graph& graph = out.graph();
  if (out.is_first()) {
    out << "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n<graphml xmlns=\"http://graphml.graphdrawing.org/xmlns\">\n";
    write_graphml_keys(out, Of::graph, "graph");
    write_graphml_keys(out, Of::vertices, "node");
    write_graphml_keys(out, Of::edges, "edge");
  }
  out.require_names(is_trimmed_text);
  out << "  <graph edgedefault=\"" << (graph.directed() ? "directed" : "undirected") << "\">";
  if (!graph.name().empty()) write_graphml_datum(out, graphml_key_id(Of::graph, "name"), graph.name());
  write_graphml_data(out, graphml_columns(out, graph, Of::graph), Of::graph, 0);
  const auto of_vertices = graphml_columns(out, graph, Of::vertices);
  for (Vertex v = 0; v < graph.vertex_count(); ++v) {
    out << "\n    <node id=\"" << xml_escaped(out.name(v)) << "\">";
    write_graphml_data(out, of_vertices, Of::vertices, v);
    out << "</node>";
  }
  const auto of_edges = graphml_columns(out, graph, Of::edges);
  for (Edge e = 0; e < graph.edge_count(); ++e) {
    out << "\n    <edge source=\"" << xml_escaped(out.name(graph.ends(e).source)) << "\" target=\""
        << xml_escaped(out.name(graph.ends(e).target)) << "\">";
    write_graphml_data(out, of_edges, Of::edges, e);
    out << "</edge>";
  }
  out << "\n  </graph>\n" << (out.is_last() ? "</graphml>\n" : "");
}

}  // namespace graphmatch::internal

// GraphML: <key> declares an attribute, and <data> gives its value on a <graph>, a <node> or an <edge>.
#include <graphmatch/instances/formats/common/formats.hpp>
#include <graphmatch/instances/formats/common/writing.hpp>
#include <graphmatch/instances/formats/xml/xml.hpp>
#include <graphmatch/support/limits/input_limits.hpp>
#include <graphmatch/support/text/escape.hpp>
#include <graphmatch/support/text/text.hpp>
#include <graphmatch/support/text/words.hpp>

#include <algorithm>

namespace graphmatch::internal {
namespace {

class GraphmlReader {
 public:
  explicit GraphmlReader(XmlFile& file) : file_(file), reading_(file.reading()) {}

  void declare_keys() {
    for (const pugi::xml_node element : file_.root().children()) {
      if (tag_of(element) == "key") declare_key(element);
    }
  }

  std::string read(pugi::xml_node graph) {
    defaults_size_ = 0;
    const Link link = default_link(graph);
    reading_.declare(link);
    std::string name(trimmed(graph.attribute("id").value()));
    collect(graph);
    for (const auto& [key, value] : values_) {
      if (key == "name") name = value.text;
    }
    std::erase_if(values_, [](const auto& entry) { return entry.first == "name"; });
    reading_.graph_attributes(values_);
    std::vector<pugi::xml_node> nodes;
    std::vector<pugi::xml_node> edges;
    file_.gather(graph, "hyperedge", nodes, edges);
    for (const pugi::xml_node node : nodes) {
      collect(node);
      reading_.vertex_attributes(reading_.new_vertex(file_.required(node, "id")), values_);
    }
    for (const pugi::xml_node edge : edges) {
      collect(edge);
      const Vertex u = reading_.known_vertex(file_.required(edge, "source"));
      const Vertex v = reading_.known_vertex(file_.required(edge, "target"));
      const Link usual = edge.parent() == graph ? link : default_link(edge.parent());
      reading_.edge_attributes(reading_.add_link(u, v, file_.link_of(edge, "directed", usual)), values_);
    }
    return name;
  }

 private:
  struct Key {
    std::string name;
    std::string type;
    std::string domain;
    std::optional<Attribute> usual;
    std::uint64_t last_given_on = 0;  // as elements_ counts
  };

  void declare_key(pugi::xml_node element) {
    file_.stand_at(element);
    const std::string id(file_.required(element, "id"));
    Key key{nested_name(reading_, "", trimmed(element.attribute("attr.name").as_string(id.c_str()))),
            lower_case(element.attribute("attr.type").value()), element.attribute("for").as_string("all")};
    for (const pugi::xml_node child : element.children()) {
      if (tag_of(child) == "default" && !text_of(child).empty())
        key.usual = declared_attribute(text_of(child), key.type);
    }
    // Some programs use one id for an attribute of nodes and for one of edges.
    const auto [place, is_new] = keys_.try_emplace({id, key.domain}, key);
    if (!is_new) reading_.fail("the key " + in_quotes(id) + " is declared twice");
    if (key.usual) with_default_.push_back(&place->second);
  }

  Link default_link(pugi::xml_node graph) const {
    const std::string mode = lower_case(trimmed(graph.attribute("edgedefault").value()));
    if (!is_one_of(mode, {"", "directed", "undirected"})) reading_.fail("edgedefault must be directed or undirected");
    return mode.empty() ? Link::open : mode == "directed" ? Link::arc : Link::edge;
  }

  Key& key_of(pugi::xml_node data, std::string_view domain) {
    const std::string id(file_.required(data, "key"));
    auto found = keys_.find({id, std::string(domain)});
    if (found == keys_.end()) found = keys_.lower_bound({id, ""});
    if (found == keys_.end() || found->first.first != id)
      reading_.fail("the key " + in_quotes(id) + " is not declared");
    return found->second;
  }

  void collect(pugi::xml_node element) {
    file_.stand_at(element);
    ++elements_;
    for (const pugi::xml_node data : element.children()) {
      if (tag_of(data) != "data") continue;
      Key& key = key_of(data, tag_of(element));
      key.last_given_on = elements_;
      if (data.find_child([](pugi::xml_node child) { return child.type() == pugi::node_element; })) {
        collect_drawing(data);
      } else {
        values_.emplace_back(key.name, declared_attribute(text_of(data), key.type));
      }
    }
    for (const Key* key : with_default_) {
      if (key->last_given_on == elements_ || (key->domain != "all" && key->domain != tag_of(element))) continue;
      // Defaults are the one way for a small file to stand for a huge graph.
      defaults_size_ += sizeof(Attribute) + key->usual->text.size();
      if (defaults_size_ > most_bytes_held) reading_.fail("the keys' defaults add up to more than the limit of 2 GiB");
      values_.emplace_back(key->name, *key->usual);
    }
  }

  // yEd keeps the text and the place of a shape in elements of its own.
  void collect_drawing(pugi::xml_node data) {
    const auto text = data.find_node([](pugi::xml_node n) { return is_one_of(tag_of(n), {"NodeLabel", "EdgeLabel"}); });
    if (!text_of(text).empty()) values_.emplace_back("label", Attribute{text_of(text)});
    const auto place = data.find_node([](pugi::xml_node n) { return tag_of(n) == "Geometry"; });
    for (const char* axis : {"x", "y"}) {
      if (place.attribute(axis)) values_.emplace_back(axis, guessed_attribute(place.attribute(axis).value()));
    }
  }

  XmlFile& file_;
  Reading& reading_;
  std::map<std::pair<std::string, std::string>, Key> keys_;  // by id and domain
  std::vector<const Key*> with_default_;
  std::uint64_t elements_ = 0;
  std::uint64_t defaults_size_ = 0;
  NamedValues values_;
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
  GraphmlReader reader(file);
  do {
    reader.declare_keys();
  } while (file.read_graphs([&](pugi::xml_node graph) { return reader.read(graph); }) && file.next_part());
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

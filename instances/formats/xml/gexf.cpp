// GEXF, Gephi's format: <attributes> declares those of nodes or of edges, and <attvalue> gives their values.
#include <graphmatch/instances/formats/xml/xml_graph.hpp>
#include <graphmatch/support/text/text.hpp>
#include <graphmatch/support/text/words.hpp>

#include <utility>

namespace graphmatch::internal {
namespace {

class GexfReader final : public XmlGraphReader {
 public:
  using XmlGraphReader::XmlGraphReader;

 private:
  struct Keys {
    std::map<std::string, Key, std::less<>> by_id;
    std::vector<const Key*> with_default;
  };

  void read_beside_graphs() override {
    if (file_.tag() != "meta") return;
    for (const int meta = file_.depth(); file_.next_child(meta);) {
      if (file_.tag() == "creator") by_networkx_ = file_.take_text().starts_with("NetworkX");
    }
  }

  std::string read_graph() override {
    std::string name(file_.value("name"));
    const Link link = link_named(file_.value("defaultedgetype"), Link::edge);
    reading_.declare(link);
    if (file_.value("mode") == "dynamic")
      reading_.warn_once(reading_.line(), "times are left out, so the graph holds all that was ever in it");
    node_keys_ = edge_keys_ = {};
    read_parts(link);
    settle_labels();
    return name;
  }

  Link link_named(std::string_view type, Link usual) const {
    const std::string word = lower_case(type);
    if (!is_one_of(word, {"", "directed", "undirected", "mutual"}))
      reading_.fail("an edge's type must be directed, undirected or mutual");
    return word.empty() ? usual : word == "directed" ? Link::arc : Link::edge;
  }

  void read_parts(Link link) {
    for (const int graph = file_.depth(); file_.next_child(graph);) read_part(link);
  }

  void read_part(Link link) {
    if (file_.tag() == "attributes") return declare_keys(file_.value("class") == "edge" ? edge_keys_ : node_keys_);
    if (file_.tag() != "nodes" && file_.tag() != "edges") return;
    for (const int list = file_.depth(); file_.next_child(list);) {
      if (file_.tag() == "node") {
        read_node(link);
      } else if (file_.tag() == "edge") {
        read_edge(link);
      }
    }
  }

  void declare_keys(Keys& keys) {
    for (const int list = file_.depth(); file_.next_child(list);) {
      if (file_.tag() != "attribute") continue;
      const std::string id(trimmed(file_.required("id")));
      Key& key =
          keys.by_id[id] = {nested_name(reading_, "", file_.value("title", id)), lower_case(file_.value("type"))};
      for (const int own = file_.depth(); file_.next_child(own);) {
        if (file_.tag() != "default") continue;
        key.usual = declared_attribute(file_.take_text(), key.type);
        keys.with_default.push_back(&key);
      }
    }
  }

  // NetworkX prints a label that is a number or a truth value as Python does.
  Attribute label_of(std::string_view text) const {
    return by_networkx_ ? guessed_attribute(text) : Attribute{std::string(text)};
  }

  void read_node(Link link) {
    const Vertex v = add_node(file_.required("id"));
    if (const auto label = file_.find("label")) {
      labels_.emplace_back(v, *label);
      labels_like_ids_ += *label == file_.required("id") ? 1 : 0;
    }
    NamedValues values;
    if (file_.find("pid")) values.emplace_back("pid", Attribute{std::string(file_.value("pid"))});
    read_inside(node_keys_, link, values);
    reading_.vertex_attributes(v, values);
  }

  void read_edge(Link link) {
    const Handle edge =
        add_edge(file_.required("source"), file_.required("target"), link_named(file_.value("type"), link));
    NamedValues values;
    if (file_.find("label")) values.emplace_back("label", label_of(file_.value("label")));
    if (file_.find("kind")) values.emplace_back("kind", Attribute{std::string(file_.value("kind"))});
    if (file_.find("weight")) values.emplace_back("weight", guessed_attribute(file_.value("weight")));
    read_inside(edge_keys_, link, values);
    describe_edge(edge, values);
  }

  void read_inside(const Keys& keys, Link link, NamedValues& values) {
    for (const int element = file_.depth(); file_.next_child(element);) {
      if (file_.tag() == "attvalues") {
        for (const int list = file_.depth(); file_.next_child(list);) read_value(keys, values);
      } else if (file_.tag() == "position") {
        for (const char* axis : {"x", "y", "z"}) {
          if (file_.find(axis)) values.emplace_back(axis, guessed_attribute(file_.value(axis)));
        }
      } else if (file_.tag() == "nodes" || file_.tag() == "edges") {
        warn_of_nesting();
        read_part(link);
      }
    }
    add_defaults(keys.with_default, values);
  }

  void read_value(const Keys& keys, NamedValues& values) {
    const std::string_view id =
        file_.find("id") ? file_.value("for", file_.value("id")) : trimmed(file_.required("for"));
    const auto found = keys.by_id.find(id);
    if (found == keys.by_id.end() && id != "weight")
      reading_.fail("the attribute " + in_quotes(id) + " is not declared");
    const Key& key = found == keys.by_id.end() ? weight_ : found->second;
    std::string_view text = trimmed(file_.required("value"));
    if (key.name == "networkx_key") return;
    if (!key.type.starts_with("list")) {
      values.emplace_back(key.name, declared_attribute(text, key.type));
      return;
    }
    if (text.starts_with('[') && text.ends_with(']')) text = text.substr(1, text.size() - 2);
    while (!text.empty()) {
      const std::string_view item = text.substr(0, text.find_first_of("|,;"));
      values.emplace_back(key.name, declared_attribute(trimmed(item), std::string_view(key.type).substr(4)));
      text.remove_prefix(std::min(item.size() + 1, text.size()));
    }
  }

  // Every node should have a label, so programs that have none repeat the ids.
  void settle_labels() {
    const auto labels = std::exchange(labels_, {});
    const std::size_t like_ids = std::exchange(labels_like_ids_, 0);
    if (like_ids == labels.size()) return;
    if (like_ids > 0)
      reading_.warn_once(0, "some nodes' labels repeat their ids, and are taken as labels like the others");
    for (const auto& [v, label] : labels) reading_.vertex_attribute(v, "label", label_of(trimmed(label)));
  }

  const Key weight_{"weight", "double"};
  bool by_networkx_ = false;
  Keys node_keys_;
  Keys edge_keys_;
  std::vector<std::pair<Vertex, std::string>> labels_;
  std::size_t labels_like_ids_ = 0;
};

}  // namespace

void read_gexf(XmlFile& file) {
  file.reading().set_format("gexf");
  GexfReader(file).read();
}

}  // namespace graphmatch::internal

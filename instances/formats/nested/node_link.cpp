// JSON: an object with "nodes" and "links", "edges" or "adjacency", as NetworkX writes it, or with Cytoscape's
// "elements". A file may hold a list of them, or one after another, or be a bare list of Cytoscape's elements.
#include <graphmatch/instances/formats/common/formats.hpp>
#include <graphmatch/instances/formats/nested/value_tree.hpp>
#include <graphmatch/support/text/text.hpp>
#include <graphmatch/support/text/words.hpp>

#include <utility>

namespace graphmatch::internal {
namespace {

// A string inside a tuple, as Python prints it.
std::string python_repr(std::string_view text) {
  const char quote = text.find('\'') != std::string_view::npos && text.find('"') == std::string_view::npos ? '"' : '\'';
  std::string result(1, quote);
  for (const char letter : text) {
    if (letter == quote || letter == '\\' || letter == '\n' || letter == '\t') result += '\\';
    result += letter == '\n' ? 'n' : letter == '\t' ? 't' : letter;
  }
  return result + quote;
}

class NodeLinkReader final : public JsonListener {
 public:
  explicit NodeLinkReader(Reading& reading) : reading_(reading), tree_(reading) {}

  void key(const std::string& name) override { key_ = name; }

  void scalar(ValueKind kind, const std::string& text) override {
    if (tree_.depth() == 0) refuse_shape();
    echo_depth_ > 0 ? check_echo(kind, text) : tree_.add(key_, kind, text);
    key_.clear();
  }

  void open(ValueKind kind) override {
    if (tree_.depth() == 0 && kind == ValueKind::list) {
      in_list_ = true;
    } else if (echo_depth_ > 0) {
      check_echo(kind, "");
      ++echo_depth_;
    } else if (tree_.depth() == 1 && kind == ValueKind::list && is_one_of(key_, {"links", "edges"})) {
      if (links_) {
        echo_depth_ = 1;
        echo_ = *links_ + 1;
      } else {
        links_ = tree_.size();
        tree_.add(key_, kind);
      }
    } else {
      tree_.add(key_, kind);
    }
    key_.clear();
  }

  bool close() override {
    if (echo_depth_ > 0) {
      if (--echo_depth_ == 0 && echo_ != tree_.children(*links_).end()) refuse_echo();
      return true;
    }
    if (tree_.depth() == 0) {
      in_list_ = false;
      return !std::exchange(has_bare_elements_, false) || reading_.finish_graph("", Repeats::keep);
    }
    tree_.close();
    return tree_.depth() > 0 || read_graph();
  }

 private:
  using Value = ValueTree::Value;

  [[noreturn]] void refuse_shape() const {
    reading_.fail(
        R"(a graph in JSON is an object with the lists "nodes" and "links", "edges" or "adjacency", or with "elements")");
  }

  // A file for all versions of NetworkX has its edges under both names. The second list is compared, and not kept.
  void check_echo(ValueKind kind, std::string_view text) {
    if (echo_ == tree_.children(*links_).end() || tree_.kind(echo_) != kind || tree_.key(echo_) != key_ ||
        tree_.text(echo_) != text)
      refuse_echo();
    ++echo_;
  }

  [[noreturn]] void refuse_echo() const { reading_.fail(R"(the graph has both "links" and "edges", and they differ)"); }

  std::optional<Value> object(Value parent, std::string_view key) {
    const auto found = tree_.find(parent, key);
    return found && tree_.kind(*found) == ValueKind::object ? found : std::nullopt;
  }

  std::optional<Value> list(std::string_view key) {
    const auto found = tree_.find(ValueTree::root, key);
    if (found && tree_.kind(*found) != ValueKind::list) refuse_shape();
    return found;
  }

  std::optional<bool> flag(Value parent, std::string_view key) {
    const auto found = tree_.find(parent, key);
    if (!found) return std::nullopt;
    const Attribute value = declared_attribute(tree_.text(*found), "bool");
    if (value.type != Attribute::Type::boolean) reading_.fail(in_quotes(key) + " must be true or false");
    return value.text == "true";
  }

  bool read_graph() {
    tree_.stand_at(ValueTree::root);
    const auto nodes = list("nodes");
    const auto links = list("links") ? list("links") : list("edges");
    const auto elements = tree_.find(ValueTree::root, "elements");
    links_.reset();
    if (!nodes && !links && !elements) {
      if (!in_list_ || !object(ValueTree::root, "data")) refuse_shape();
      has_bare_elements_ = true;
      read_element(ValueTree::root, Link::open, false);
      tree_.clear();
      return true;
    }
    if (has_bare_elements_) refuse_shape();
    if (in_list_) reading_.expect_more();
    const auto directed = flag(ValueTree::root, "directed");
    const Link link = !directed ? Link::open : *directed ? Link::arc : Link::edge;
    const Repeats repeats = flag(ValueTree::root, "multigraph").value_or(true) ? Repeats::keep : Repeats::merge;
    const bool keyed = flag(ValueTree::root, "multigraph").value_or(false);
    const std::string name = read_graph_attributes();
    reading_.declare(link);
    declares_nodes_ = nodes.has_value();
    if (holds_elements(nodes) && holds_elements(links) && !tree_.find(ValueTree::root, "adjacency")) {
      read_elements(nodes || links ? ValueTree::root : *elements, link, keyed);
    } else {
      if (nodes) read_nodes(*nodes);
      if (links) {
        for (const Value edge : tree_.children(*links)) read_edge(edge, link, keyed);
      } else if (const auto rows = list("adjacency")) {
        read_adjacency(*rows, link, keyed);
      }
    }
    tree_.clear();
    return reading_.finish_graph(name, repeats);
  }

  std::string read_graph_attributes() {
    auto name = tree_.find(ValueTree::root, "name");
    const auto about = tree_.find(ValueTree::root, tree_.find(ValueTree::root, "elements") ? "data" : "graph");
    if (about && tree_.kind(*about) == ValueKind::object) {
      if (const auto inner = tree_.find(*about, "name")) name = inner;
      tree_.collect(*about, {"name"}, values_);
    } else if (about) {
      // NetworkX's other forms have a list of pairs.
      for (const Value pair : tree_.children(*about)) {
        const Value key = pair + 1;
        if (tree_.children(pair).end() <= key + 1 || !tree_.is_scalar(key)) continue;
        if (tree_.text(key) == "name") {
          name = key + 1;
        } else {
          tree_.flatten(key + 1, nested_name(reading_, "", tree_.text(key)), values_);
        }
      }
    }
    reading_.graph_attributes(values_);
    return name ? std::string(tree_.text(*name)) : "";
  }

  // NetworkX writes a tuple as a list; the name is the one that it gives the vertex in other formats.
  std::string name_of(Value value, bool in_tuple = false) const {
    const ValueKind kind = tree_.kind(value);
    if (kind == ValueKind::object || (kind == ValueKind::null && !in_tuple)) {
      reading_.fail("a vertex is named by a string or a number");
    }
    if (kind == ValueKind::null) return "None";
    if (kind == ValueKind::boolean) return tree_.text(value) == "true" ? "True" : "False";
    if (kind == ValueKind::text && in_tuple) return python_repr(tree_.text(value));
    if (tree_.is_scalar(value)) return std::string(tree_.text(value));
    std::vector<std::string> parts;
    for (const Value part : tree_.children(value)) parts.push_back(name_of(part, true));
    return "(" + join(parts, ", ") + (parts.size() == 1 ? ",)" : ")");
  }

  void read_nodes(Value nodes) {
    std::vector<std::pair<Vertex, Value>> orders;
    by_position_ = true;
    for (const Value node : tree_.children(nodes)) {
      tree_.stand_at(node);
      if (tree_.kind(node) != ValueKind::object) {
        by_position_ = false;
        reading_.new_vertex(name_of(node));
        continue;
      }
      const auto id = tree_.find(node, "id");
      if (!id && !by_position_) reading_.fail(R"(this node has no "id")");
      by_position_ &= !id;
      const Vertex v = reading_.new_vertex(id ? name_of(*id) : std::to_string(reading_.builder().vertex_count()));
      const auto order = tree_.find(node, "order");
      const bool ordered = order && tree_.kind(*order) == ValueKind::list;
      if (ordered) orders.emplace_back(v, *order);
      tree_.collect(node, {"id", ordered ? "order" : "id"}, values_);
      reading_.vertex_attributes(v, values_);
    }
    for (const auto& [v, order] : orders) {
      tree_.stand_at(order);
      for (const Value neighbour : tree_.children(order)) reading_.builder().add_to_cyclic_order(v, end_of(neighbour));
    }
  }

  Vertex end_of(Value value) {
    return declares_nodes_ ? reading_.known_vertex(name_of(value)) : reading_.vertex(name_of(value));
  }

  void read_edge(Value edge, Link link, bool keyed) {
    tree_.stand_at(edge);
    std::optional<Value> source;
    std::optional<Value> target;
    if (tree_.kind(edge) == ValueKind::object) {
      const bool usual = tree_.find(edge, "source").has_value();
      const std::string_view from = usual ? "source" : "from";
      const std::string_view to = usual ? "target" : "to";
      source = tree_.find(edge, from);
      target = tree_.find(edge, to);
      tree_.collect(edge, {from, to, keyed ? "key" : to}, values_);
    } else {
      for (const Value end : tree_.children(edge)) {
        if (target) reading_.fail("an edge that is a list has just its two ends");
        (source ? target : source) = end;
      }
    }
    if (!source || !target) reading_.fail(R"(an edge needs a "source" and a "target")");
    const Vertex u = end_of(*source);
    reading_.edge_attributes(reading_.add_link(u, end_of(*target), link), values_);
  }

  // Each node has a list of its neighbours. An undirected edge is in the lists of both its ends.
  void read_adjacency(Value rows, Link link, bool keyed) {
    std::map<std::pair<Vertex, Vertex>, int> awaited;
    Vertex u = 0;
    for (const Value row : tree_.children(rows)) {
      tree_.stand_at(row);
      if (u == reading_.builder().vertex_count() || tree_.kind(row) != ValueKind::list) refuse_adjacency();
      for (const Value entry : tree_.children(row)) {
        tree_.stand_at(entry);
        const bool described = tree_.kind(entry) == ValueKind::object;
        const auto id = described ? tree_.find(entry, "id") : entry;
        if (!id) reading_.fail(R"(this neighbour has no "id")");
        const Vertex v = end_of(*id);
        if (link != Link::arc && (link == Link::edge || !reading_.makes_arcs(link))) {
          if (u < v) ++awaited[{u, v}];
          if (u > v && awaited[{v, u}]-- > 0) continue;
        }
        if (described) tree_.collect(entry, {"id", keyed ? "key" : "id"}, values_);
        reading_.edge_attributes(reading_.add_link(u, v, link), values_);
      }
      ++u;
    }
    if (u != reading_.builder().vertex_count()) refuse_adjacency();
  }

  [[noreturn]] void refuse_adjacency() const { reading_.fail(R"("adjacency" must have one list for each node)"); }

  // Cytoscape keeps all that an element says under "data".
  bool holds_elements(std::optional<Value> items) {
    if (!items) return true;
    for (const Value item : tree_.children(*items)) {
      if (!object(item, "data")) return false;
      for (const char* key : {"id", "source", "from"}) {
        if (tree_.find(item, key)) return false;
      }
      return tree_.find(*object(item, "data"), "id") || tree_.find(*object(item, "data"), "source");
    }
    return true;
  }

  void read_elements(Value holder, Link link, bool keyed) {
    std::vector<Value> lists;
    if (tree_.kind(holder) == ValueKind::list) lists.push_back(holder);
    for (const char* key : {"nodes", "edges", "links"}) {
      if (const auto found = tree_.find(holder, key)) lists.push_back(*found);
    }
    if (lists.empty()) refuse_shape();
    for (const Value items : lists) {
      for (const Value item : tree_.children(items)) read_element(item, link, keyed, tree_.key(items) == "nodes");
    }
  }

  void read_element(Value element, Link link, bool keyed, bool is_node = false) {
    tree_.stand_at(element);
    const auto data = object(element, "data");
    if (!data) reading_.fail(R"(this element has no "data")");
    const auto source = is_node ? std::nullopt : tree_.find(*data, "source");
    const auto target = is_node ? std::nullopt : tree_.find(*data, "target");
    if (source && target) {
      tree_.collect(*data, {"source", "target", "id", keyed ? "key" : "id"}, values_);
      const Vertex u = reading_.vertex(name_of(*source));
      return reading_.edge_attributes(reading_.add_link(u, reading_.vertex(name_of(*target)), link), values_);
    }
    // NetworkX puts the node under "value", and that is what its edges name.
    const auto value = tree_.find(*data, "value");
    const auto id = tree_.find(*data, "id");
    if (!id) reading_.fail(R"(this element has neither an "id" nor a "source" and a "target")");
    const bool by_value = value && tree_.find(ValueTree::root, "multigraph");
    const std::string name = name_of(by_value ? *value : *id);
    tree_.collect(*data, {"id", by_value ? "value" : "id"}, values_);
    std::erase_if(values_, [&](const auto& entry) { return entry.first == "name" && entry.second.text == name; });
    if (const auto position = object(element, "position")) tree_.collect(*position, {}, values_);
    reading_.vertex_attributes(reading_.vertex(name), values_);
  }

  Reading& reading_;
  ValueTree tree_;
  std::string key_;
  NamedValues values_;
  bool declares_nodes_ = false;
  bool in_list_ = false;
  bool has_bare_elements_ = false;
  std::optional<Value> links_;  // the first list of edges
  int echo_depth_ = 0;          // within the second
  Value echo_ = 0;              // what should come next there
  bool by_position_ = false;    // no node so far has an id, as in D3's older files
};

}  // namespace

void read_node_link(Reading& reading) {
  NodeLinkReader reader(reading);
  stream_json(reading.text(), reader);
}

}  // namespace graphmatch::internal

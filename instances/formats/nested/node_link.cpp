// Node-link JSON: an object with "nodes" and "links" or "edges". A file may hold a list of them, or one after another.
#include <graphmatch/instances/formats/common/formats.hpp>
#include <graphmatch/instances/formats/common/line_scanner.hpp>
#include <graphmatch/instances/formats/common/writing.hpp>
#include <graphmatch/instances/formats/nested/value_tree.hpp>
#include <graphmatch/support/text/escape.hpp>
#include <graphmatch/support/text/text.hpp>

namespace graphmatch::internal {
namespace {

class NodeLinkReader final : public JsonListener {
 public:
  explicit NodeLinkReader(Reading& reading) : reading_(reading), tree_(reading) {}

  void key(const std::string& name) override { key_ = name; }

  void scalar(ValueKind kind, const std::string& text) override {
    if (tree_.depth() == 0) refuse_shape();
    tree_.add(key_, kind, text);
    key_.clear();
  }

  void open(ValueKind kind) override {
    if (tree_.depth() == 0 && kind == ValueKind::list) return reading_.expect_more();
    tree_.add(key_, kind);
    key_.clear();
  }

  bool close() override {
    if (tree_.depth() == 0) return true;
    tree_.close();
    return tree_.depth() > 0 || read_graph();
  }

 private:
  using Value = ValueTree::Value;

  [[noreturn]] void refuse_shape() const {
    reading_.fail(R"(a graph in JSON is an object with the lists "nodes" and "links" or "edges")");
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
    if (list("links") && list("edges")) reading_.fail(R"(the graph has both "links" and "edges")");
    if ((!nodes && !links) || (!links && list("adjacency"))) refuse_shape();
    const auto directed = flag(ValueTree::root, "directed");
    const Link link = !directed ? Link::open : *directed ? Link::arc : Link::edge;
    const Repeats repeats = flag(ValueTree::root, "multigraph").value_or(true) ? Repeats::keep : Repeats::merge;
    const bool keyed = flag(ValueTree::root, "multigraph").value_or(false);
    const std::string name = read_graph_attributes();
    reading_.declare(link);
    declares_nodes_ = nodes.has_value();
    if (nodes) read_nodes(*nodes);
    if (links) {
      for (const Value edge : tree_.children(*links)) read_edge(edge, link, keyed);
    }
    tree_.clear();
    return reading_.finish_graph(name, repeats);
  }

  std::string read_graph_attributes() {
    auto name = tree_.find(ValueTree::root, "name");
    if (const auto about = tree_.find(ValueTree::root, "graph"); about && tree_.kind(*about) == ValueKind::object) {
      if (const auto inner = tree_.find(*about, "name")) name = inner;
      tree_.collect(*about, {"name"}, values_);
      reading_.graph_attributes(values_);
    }
    return name ? std::string(tree_.text(*name)) : "";
  }

  // NetworkX writes a tuple as a list; the name is the one that it gives the vertex in other formats.
  std::string name_of(Value value) const {
    if (tree_.kind(value) == ValueKind::object || tree_.kind(value) == ValueKind::null) {
      reading_.fail("a vertex is named by a string or a number");
    }
    if (tree_.is_scalar(value)) return std::string(tree_.text(value));
    std::vector<std::string> parts;
    for (const Value part : tree_.children(value)) parts.push_back(name_of(part));
    return "(" + join(parts, ", ") + ")";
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

  Reading& reading_;
  ValueTree tree_;
  std::string key_;
  NamedValues values_;
  bool declares_nodes_ = false;
  bool by_position_ = false;  // no node so far has an id, as in D3's older files
};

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

void read_node_link(Reading& reading) {
  NodeLinkReader reader(reading);
  stream_json(reading.text(), reader);
}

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
  out << (one_line ? "], " : "],\n ") << "\"links\": [";
  write_json_links(out, one_line ? "" : "\n  ");
  out << "]}" << (!in_list ? "\n" : out.is_last() ? "\n]\n" : ",\n");
}

}  // namespace graphmatch::internal

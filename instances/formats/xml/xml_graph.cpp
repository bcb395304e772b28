#include <graphmatch/instances/formats/xml/xml_graph.hpp>
#include <graphmatch/support/text/text.hpp>
#include <graphmatch/support/text/words.hpp>

#include <algorithm>
#include <utility>

namespace graphmatch::internal {

bool XmlGraphReader::find_graph() {
  while (file_.next_child(1)) {
    if (file_.tag() == "graph") return true;
    read_beside_graphs();
  }
  return file_.next_child(0);  // only to find any fault after the root
}

void XmlGraphReader::read() {
  for (bool more = find_graph(); more;) {
    const std::string name = read_graph();
    for (WaitingEdge& edge : std::exchange(waiting_, {})) {
      file_.stand_at(edge.line);
      const Vertex u = known_node(edge.source);
      reading_.edge_attributes(reading_.add_link(u, known_node(edge.target), edge.link), edge.values);
    }
    padded_.clear();
    defaults_size_ = 0;
    more = find_graph();
    if (more) reading_.expect_more();
    // These are what programs put when they have no name.
    const bool unnamed = name == "G" || name.starts_with("Untitled Document");
    if (!reading_.finish_graph(unnamed ? "" : name, Repeats::keep)) return;
  }
}

Vertex XmlGraphReader::add_node(std::string_view id) {
  const Vertex v = reading_.new_vertex(id);
  if (trimmed(id).size() < id.size()) padded_.emplace(trimmed(id), v);
  return v;
}

// Some files pad a node's id in one place and not in another.
Vertex XmlGraphReader::known_node(std::string_view id) const {
  if (const auto exact = reading_.find_vertex(id)) return *exact;
  const auto padded = padded_.find(trimmed(id));
  return padded != padded_.end() ? padded->second : reading_.known_vertex(trimmed(id));
}

XmlGraphReader::Handle XmlGraphReader::add_edge(std::string_view source, std::string_view target, Link link) {
  const auto u = reading_.find_vertex(source);
  const auto v = reading_.find_vertex(target);
  if (u && v) return {reading_.add_link(*u, *v, link)};
  waiting_.push_back({std::string(source), std::string(target), link, reading_.line()});
  return {no_edge, static_cast<std::size_t>(reading_.checked_edge_count(waiting_.size())) - 1};
}

void XmlGraphReader::describe_edge(Handle handle, NamedValues& values) {
  if (handle.edge == no_edge) {
    waiting_[handle.waiting].values = std::exchange(values, {});
  } else if (!values.empty()) {
    reading_.edge_attributes(handle.edge, values);
  }
}

Link XmlGraphReader::link_of(std::string_view attribute, Link usual) const {
  if (!file_.find(attribute)) return usual;
  const Attribute value = declared_attribute(file_.value(attribute), "bool");
  if (value.type != Attribute::Type::boolean) reading_.fail(in_quotes(attribute) + " must be true or false");
  return value.text == "true" ? Link::arc : Link::edge;
}

void XmlGraphReader::add_defaults(const std::vector<const Key*>& keys, NamedValues& values) {
  const auto given = static_cast<std::ptrdiff_t>(values.size());
  for (const Key* key : keys) {
    const auto is_own = [&](const auto& entry) { return entry.first == key->name; };
    if (!key->usual || std::any_of(values.begin(), values.begin() + given, is_own)) continue;
    // Defaults are the one way for a small file to stand for a huge graph.
    defaults_size_ += sizeof(Attribute) + key->usual->text.size();
    if (defaults_size_ > most_bytes_held) reading_.fail("the keys' defaults add up to more than the limit of 2 GiB");
    values.emplace_back(key->name, *key->usual);
  }
}

void XmlGraphReader::warn_of_nesting() {
  reading_.warn_once(reading_.line(), "nested graphs are read as part of the outer one");
}

}  // namespace graphmatch::internal

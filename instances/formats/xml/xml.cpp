#include <graphmatch/instances/formats/common/formats.hpp>
#include <graphmatch/instances/formats/xml/xml.hpp>
#include <graphmatch/support/limits/input_limits.hpp>
#include <graphmatch/support/text/text.hpp>
#include <graphmatch/support/text/words.hpp>

#include <algorithm>
#include <utility>

namespace graphmatch::internal {
namespace {

struct DepthCheck : pugi::xml_tree_walker {
  bool for_each(pugi::xml_node& node) override {
    last = node;
    return depth() <= most_nesting;
  }
  pugi::xml_node last;
};

}  // namespace

std::string_view tag_of(pugi::xml_node element) { return local_name(element.name()); }

std::string text_of(pugi::xml_node element) {
  std::string text;
  for (const pugi::xml_node child : element.children()) text += child.value();
  return std::string(trimmed(text));
}

XmlFile::XmlFile(Reading& reading) : reading_(reading), splitter_(reading.text()) {
  parse_part();
  reading.locate_by([this] { return line(); });
}

bool XmlFile::next_part() {
  if (!splitter_.has_more()) return false;
  parse_part();
  return true;
}

void XmlFile::parse_part() {
  document_.reset();
  std::string& text = splitter_.next_part();
  // Parsing in place overwrites some line ends. The last starts no line.
  line_ends_.clear();
  for (std::size_t end = text.find('\n'); end != std::string::npos && end + 1 < text.size();
       end = text.find('\n', end + 1)) {
    line_ends_.push_back(end);
  }
  const bool is_ascii = std::all_of(text.begin(), text.end(), [](char c) { return (c & 0x80) == 0; });
  constexpr unsigned flags = pugi::parse_default | pugi::parse_declaration | pugi::parse_doctype;
  const auto result = document_.load_buffer_inplace(text.data(), text.size(), flags, pugi::encoding_utf8);
  if (result.status == pugi::status_out_of_memory) throw std::bad_alloc();
  if (!result) {
    offset_ = result.offset;
    const bool at_end = !splitter_.has_more() && offset_ + 2 >= static_cast<std::ptrdiff_t>(text.size());
    reading_.fail_at(line(),
                     "bad XML: " + lower_case(result.description()) + (at_end ? "; is the file cut short?" : ""));
  }
  if (DepthCheck check; !document_.traverse(check)) {
    stand_at(check.last);
    reading_.fail_at(line(), too_deep);
  }
  check_prologue();
  if (!is_ascii && !unread_encoding_.empty()) {
    reading_.fail_at(1, "the encoding " + in_quotes(unread_encoding_) + " is not read; save the file as UTF-8");
  }
  stand_at(root());
}

void XmlFile::check_prologue() {
  for (const pugi::xml_node node : document_.children()) {
    stand_at(node);
    if (node.type() == pugi::node_element && node != root()) reading_.fail_at(line(), "bad XML: a second root element");
    if (node.type() == pugi::node_doctype &&
        std::string_view(node.value()).find("<!ENTITY") != std::string_view::npos) {
      reading_.fail_at(line(), "the file defines entities, which are never resolved; write their text in their place");
    }
    const std::string encoding =
        node.type() == pugi::node_declaration ? keyword_of(node.attribute("encoding").value()) : "";
    if (!encoding.starts_with("utf") &&
        !is_one_of(encoding, {"", "iso88591", "latin1", "windows1252", "cp1252", "usascii"})) {
      unread_encoding_ = node.attribute("encoding").value();
    }
  }
}

void XmlFile::stand_at(pugi::xml_node element) {
  if (const Cancellation* stop = reading_.options().cancellation) stop->throw_if_requested();
  offset_ = element.offset_debug();
}

std::size_t XmlFile::line() const {
  const std::size_t before = std::lower_bound(line_ends_.begin(), line_ends_.end(), offset_) - line_ends_.begin();
  return splitter_.first_line() + before;
}

std::string_view XmlFile::required(pugi::xml_node element, const char* attribute) const {
  const pugi::xml_attribute found = element.attribute(attribute);
  if (!found) reading_.fail("a <" + std::string(tag_of(element)) + "> has no " + in_quotes(attribute));
  return trimmed(found.value());
}

Link XmlFile::link_of(pugi::xml_node edge, const char* attribute, Link usual) const {
  if (!edge.attribute(attribute)) return usual;
  const Attribute value = declared_attribute(required(edge, attribute), "bool");
  if (value.type != Attribute::Type::boolean) reading_.fail(in_quotes(attribute) + " must be true or false");
  return value.text == "true" ? Link::arc : Link::edge;
}

void XmlFile::gather(pugi::xml_node graph, std::string_view hyperedge, std::vector<pugi::xml_node>& nodes,
                     std::vector<pugi::xml_node>& edges) {
  for (const pugi::xml_node element : graph.children()) {
    stand_at(element);
    const std::string_view tag = tag_of(element);
    if (tag == hyperedge) reading_.fail("hyperedges cannot be matched");
    if (tag == "locator") reading_.fail("the graph is in another file, which is not fetched");
    if (tag != "node" && tag != "edge") continue;
    (tag == "node" ? nodes : edges).push_back(element);
    for (const pugi::xml_node inner : element.children()) {
      if (tag_of(inner) != "graph") continue;
      if (!std::exchange(warned_of_nesting_, true))
        reading_.warn(line(), "nested graphs are read as part of the outer one");
      gather(inner, hyperedge, nodes, edges);
    }
  }
}

bool XmlFile::read_graphs(const std::function<std::string(pugi::xml_node)>& read) {
  std::vector<pugi::xml_node> graphs;
  for (const pugi::xml_node element : root().children()) {
    if (tag_of(element) == "graph") graphs.push_back(element);
  }
  if (graphs.size() > 1 || splitter_.has_more()) reading_.expect_more();
  for (const pugi::xml_node graph : graphs) {
    stand_at(graph);
    const std::string name = read(graph);
    // These are what programs put when they have no name.
    const bool unnamed = name == "G" || name.starts_with("Untitled Document");
    if (!reading_.finish_graph(unnamed ? "" : name, Repeats::keep)) return false;
  }
  return true;
}

void read_xml(Reading& reading) {
  XmlFile file(reading);
  const std::string kind = lower_case(tag_of(file.root()));
  if (kind == "graphml") return read_graphml(file);
  if (kind == "gxl") return read_gxl(file);
  if (kind == "graphcollection") return read_collection_list(file);
  reading.fail("expected <graphml>, <gxl> or <GraphCollection>, but found " + in_quotes(tag_of(file.root())));
}

}  // namespace graphmatch::internal

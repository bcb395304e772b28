#pragma once

#include <graphmatch/instances/formats/common/reading.hpp>
#include <graphmatch/instances/formats/xml/xml_splitter.hpp>

#include <pugixml.hpp>

namespace graphmatch::internal {

/// An XML file, parsed in parts that hold one graph each. No DTD is fetched and no entity is resolved beyond XML's own
/// five.
class XmlFile {
 public:
  explicit XmlFile(Reading& reading);
  XmlFile(const XmlFile&) = delete;
  XmlFile& operator=(const XmlFile&) = delete;
  ~XmlFile() { reading_.locate_by({}); }

  Reading& reading() const { return reading_; }
  /// With the children that are in the present part.
  pugi::xml_node root() const { return document_.document_element(); }
  /// Goes on to the next part, if there is one, which ends the life of the present one's elements.
  bool next_part();
  /// Makes the reading's errors name this element's line.
  void stand_at(pugi::xml_node element);
  std::size_t line() const;
  /// Trimmed. Refuses an element that lacks the attribute.
  std::string_view required(pugi::xml_node element, const char* attribute) const;
  /// The link that an attribute with the value true or false gives an edge, or `usual` without one.
  Link link_of(pugi::xml_node edge, const char* attribute, Link usual) const;
  /// The nodes and edges of a graph and of the graphs nested in it. Refuses a `hyperedge`.
  void gather(pugi::xml_node graph, std::string_view hyperedge, std::vector<pugi::xml_node>& nodes,
              std::vector<pugi::xml_node>& edges);
  /// Calls `read` with each graph below the root, and hands it over under the name that `read` returns. Returns
  /// whether to go on.
  bool read_graphs(const std::function<std::string(pugi::xml_node)>& read);

 private:
  void parse_part();
  void check_prologue();

  Reading& reading_;
  XmlSplitter splitter_;
  std::vector<std::uint32_t> line_ends_;
  pugi::xml_document document_;
  std::ptrdiff_t offset_ = 0;
  std::string unread_encoding_;  // as declared; text in it will do while it is ASCII
  bool warned_of_nesting_ = false;
};

/// An element's name without its namespace prefix.
std::string_view tag_of(pugi::xml_node element);
/// An element's own text, trimmed.
std::string text_of(pugi::xml_node element);

void read_graphml(XmlFile& file);
void read_gxl(XmlFile& file);
void read_collection_list(XmlFile& file);

}  // namespace graphmatch::internal

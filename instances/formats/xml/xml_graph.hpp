#pragma once

#include <graphmatch/instances/formats/xml/xml.hpp>

namespace graphmatch::internal {

/// What the XML formats share: nodes that edges may name before they are declared, and attributes with defaults.
class XmlGraphReader {
 public:
  explicit XmlGraphReader(XmlFile& file) : file_(file), reading_(file.reading()) {}
  XmlGraphReader(const XmlGraphReader&) = delete;
  XmlGraphReader& operator=(const XmlGraphReader&) = delete;
  virtual ~XmlGraphReader() = default;

  /// Hands over each <graph> below the root.
  void read();

 protected:
  /// An attribute that the file declares.
  struct Key {
    std::string name;
    std::string type;
    std::optional<Attribute> usual;
  };

  /// Reads the <graph> just entered, and returns its name.
  virtual std::string read_graph() = 0;
  /// Sees each other child of the root.
  virtual void read_beside_graphs() {}

  Vertex add_node(std::string_view id);
  /// An edge, or else no_edge and a place among those that wait for their nodes.
  struct Handle {
    Edge edge;
    std::size_t waiting;
  };
  Handle add_edge(std::string_view source, std::string_view target, Link link);
  void describe_edge(Handle handle, NamedValues& values);

  /// The link that an attribute with the value true or false gives the edge just entered, or `usual` without one.
  Link link_of(std::string_view attribute, Link usual) const;
  /// Adds the defaults of those keys that have no value yet.
  void add_defaults(const std::vector<const Key*>& keys, NamedValues& values);
  void warn_of_nesting();

  XmlFile& file_;
  Reading& reading_;

 private:
  struct WaitingEdge {
    std::string source;
    std::string target;
    Link link;
    std::size_t line;
    NamedValues values;
  };

  bool find_graph();
  Vertex known_node(std::string_view id) const;

  std::vector<WaitingEdge> waiting_;
  std::map<std::string, Vertex, std::less<>> padded_;  // by trimmed id
  std::uint64_t defaults_size_ = 0;
};

}  // namespace graphmatch::internal

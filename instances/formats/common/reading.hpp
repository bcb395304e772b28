#pragma once

#include <graphmatch/instances/builder.hpp>
#include <graphmatch/instances/formats/common/like_names.hpp>
#include <graphmatch/instances/read.hpp>
#include <graphmatch/support/files/text_reader.hpp>
#include <graphmatch/support/limits/input_limits.hpp>
#include <graphmatch/support/text/unicode.hpp>

#include <set>

namespace graphmatch::internal {

/// How a format states an edge's direction.
enum class Link : std::uint8_t {
  open,  ///< It does not: an edge, unless the options ask for arcs.
  edge,
  arc
};

/// An attribute whose type is told by its spelling.
Attribute guessed_attribute(std::string_view text);
/// For a field of a format without types, where a label is always text.
Attribute untyped_attribute(std::string_view name, std::string_view text);
/// For text that the file declares a number or a truth value, which it may not be.
Attribute declared_attribute(std::string_view text, std::string_view type);

using NamedValues = std::vector<std::pair<std::string, Attribute>>;

/// One file being read. A format's reader takes its text from here and gives its graphs back, and this class applies
/// the options and the limits, so that they mean the same in every format.
class Reading {
 public:
  /// Returns whether to go on.
  using Visitor = std::function<bool(const Graph&, std::string_view format)>;

  Reading(ByteSource& source, const ReadOptions& options, Visitor visit);

  ByteSource& source() { return source_; }
  TextReader& text() { return text_; }
  const ReadOptions& options() const { return options_; }
  /// For numbered vertices and cyclic order.
  GraphBuilder& builder() { return builder_; }
  /// The registry's name for what the file has turned out to be.
  void set_format(std::string_view name) { format_ = name; }
  std::string_view format() const { return format_; }
  /// Whether neither the options nor the file's name told the format.
  bool is_guessed() const { return guessed_; }
  void mark_as_guessed() { guessed_ = true; }

  /// Whether a collection list named this file.
  bool is_listed() const { return listed_; }
  void mark_as_listed() { listed_ = true; }

  /// A reader that does not go line by line says here where it is.
  void locate_by(std::function<std::size_t()> line) { locate_ = std::move(line); }
  [[noreturn]] void fail(const std::string& cause) const;
  [[noreturn]] void fail_at(std::size_t line, const std::string& cause) const;
  void warn(std::size_t line, const std::string& remark) const;
  /// Passes over a remark that this file has had before.
  void warn_once(std::size_t line, const std::string& remark);
  std::size_t line() const { return locate_ ? locate_() : text_.line_number(); }

  /// A count that the file claims, checked against the limit before anything is allocated for it.
  int checked_vertex_count(std::uint64_t count) const;
  int checked_edge_count(std::uint64_t count) const;
  /// Reserves no more than a file of this size can hold.
  void expect_edges(int count);

  /// The vertex of that name, added if it is new. Unicode's forms of a name are one name, spelt as it first came.
  Vertex vertex(std::string_view name);
  /// Refuses a name that is taken.
  Vertex new_vertex(std::string_view name);
  /// Refuses a name that is not.
  Vertex known_vertex(std::string_view name) const;
  std::optional<Vertex> find_vertex(std::string_view name) const;

  /// For formats that have no named attributes.
  void vertex_label(Vertex v, std::string_view label) {
    is_ascii(label) ? builder_.add_vertex_label(v, label) : builder_.add_vertex_label(v, composed(label));
  }
  void edge_label(Edge e, std::string_view label) {
    is_ascii(label) ? builder_.add_edge_label(e, label) : builder_.add_edge_label(e, composed(label));
  }

  bool makes_arcs(Link link) const {
    return options_.direction == Direction::as_declared
               ? link == Link::arc
               : options_.direction == Direction::directed && link != Link::edge;
  }
  /// Makes the graph directed if such links are arcs, even when it gets none.
  void declare(Link link);
  Edge add_link(Vertex source, Vertex target, Link link) {
    const bool arc = makes_arcs(link);
    if (link == Link::arc && !arc) flattened_arcs_.emplace_back(source, target);
    const Edge e = arc ? builder_.add_arc(source, target) : builder_.add_edge(source, target);
    return e < most_edges ? e : checked_edge_count(e + 1);
  }
  /// The attributes that the options choose become labels. Several values for one of those make a label set.
  void vertex_attribute(Vertex v, std::string_view name, Attribute value);
  void edge_attribute(Edge e, std::string_view name, Attribute value);
  /// For formats that give lists, or a name several times. A list that makes no labels becomes one text.
  void vertex_attributes(Vertex v, NamedValues& values);
  void edge_attributes(Edge e, NamedValues& values);
  void graph_attributes(NamedValues& values);

  /// Says that another graph follows, so that this one gets a number in the name that is made for it.
  void expect_more() { several_ = true; }
  /// Hands the graph over and starts the next. Returns whether to go on.
  bool finish_graph(std::string_view name = "", Repeats repeats = Repeats::merge);
  /// Hands over a graph from another file.
  bool pass_on(const Graph& graph) { return visit_(graph, format_); }

 private:
  ByteSource& source_;
  TextReader text_;
  const ReadOptions& options_;
  Visitor visit_;
  std::string_view format_;
  std::function<std::size_t()> locate_;
  GraphBuilder builder_;
  std::vector<std::pair<Vertex, Vertex>> flattened_arcs_;
  std::size_t graphs_ = 0;
  bool several_ = false;
  bool listed_ = false;
  bool guessed_ = false;
  bool warned_of_like_names_ = false;
  std::set<std::string> remarks_;
  LikeNames like_names_;
  int named_vertices_ = 0;                                 // how far vertex() has seen
  std::map<std::string, Vertex, std::less<>> uncomposed_;  // by the composed form of their names
  std::string stem_;
};

/// The name of an attribute inside another, such as "pos.x".
std::string nested_name(const Reading& reading, const std::string& outer, std::string_view inner);

}  // namespace graphmatch::internal

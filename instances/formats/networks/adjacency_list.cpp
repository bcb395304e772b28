// Lists that name a vertex and then its neighbours: NetworkX's two, the Large Graph Layout's, and Cytoscape's SIF.
#include <graphmatch/instances/formats/common/formats.hpp>
#include <graphmatch/instances/formats/common/line_scanner.hpp>
#include <graphmatch/instances/formats/lists/python_dict.hpp>
#include <graphmatch/instances/graph/names.hpp>
#include <graphmatch/support/text/text.hpp>

namespace graphmatch::internal {
namespace {

// "VERTEX DEGREE", then a line "NEIGHBOUR {ATTRIBUTES}" for each.
void read_multiline_lists(Reading& reading, LineScanner& scanner) {
  NamedValues values;
  while (scanner.next_line()) {
    const Vertex u = reading.vertex(scanner.word());
    const int degree = reading.checked_edge_count(scanner.number("the vertex's number of neighbours"));
    scanner.end_line();
    for (int i = 0; i < degree; ++i) {
      scanner.require_line("a neighbour");
      const Edge e = reading.add_link(u, reading.vertex(scanner.word()), Link::open);
      if (scanner.at_end()) continue;
      if (!scanner.rest().starts_with('{')) scanner.refuse("the edge's attributes in braces");
      parse_python_dict(reading, scanner.rest(), values);
      reading.edge_attributes(e, values);
    }
  }
}

}  // namespace

// "VERTEX NEIGHBOUR...", or "VERTEX: NEIGHBOUR, ...".
void read_adjacency_list(Reading& reading) {
  LineScanner scanner(reading, "#");
  if (reading.text().peek(1 << 14).find(" {") != std::string_view::npos) {
    read_multiline_lists(reading, scanner);
  }
  while (scanner.next_line()) {
    std::string_view line = scanner.rest();
    std::string_view first = take_word(line);
    const bool punctuated = first.size() > 1 && first.ends_with(':');
    if (punctuated) first.remove_suffix(1);
    const Vertex u = reading.vertex(first);
    for (std::string_view word; !(word = take_word(line, punctuated ? "," : "")).empty() && word[0] != '#';) {
      if (word[0] == '{') reading.fail("expected a neighbour, but found attributes; is this --format edgelist?");
      reading.add_link(u, reading.vertex(word), Link::open);
    }
  }
  reading.finish_graph();
}

// "# VERTEX", then a line "NEIGHBOUR [WEIGHT]" for each.
void read_lgl(Reading& reading) {
  LineScanner scanner(reading, "");
  std::optional<Vertex> u;
  while (scanner.next_line()) {
    const std::string_view word = scanner.word();
    if (word.starts_with('#')) {
      u = reading.vertex(word.size() > 1 ? word.substr(1) : scanner.required_word("a vertex"));
    } else {
      if (!u) reading.fail("an LGL file starts with a line '# VERTEX'");
      const Edge e = reading.add_link(*u, reading.vertex(word), Link::open);
      if (!scanner.at_end()) {
        if (!parse_number(scanner.rest())) scanner.refuse("a weight or the end of the line");
        reading.edge_attribute(e, "weight", guessed_attribute(scanner.word()));
      }
    }
    scanner.end_line();
  }
  reading.finish_graph();
}

// "SOURCE RELATION TARGET...". Tabs separate the fields if there are any, so that names may have spaces. Edges of
// different relations are parallel, and one that is repeated with the same relation is the same edge.
void read_sif(Reading& reading) {
  bool has_tabs = reading.text().peek(1 << 14).find('\t') != std::string_view::npos;
  Names relations;
  std::set<std::tuple<Vertex, Vertex, int>> seen;
  for (std::string_view line; reading.text().next_line(line);) {
    line = trimmed(line);
    if (line.empty() || line == "#" || line.starts_with("# ")) continue;
    has_tabs |= line.find('\t') != std::string_view::npos;
    const auto take_field = [&] {
      if (!has_tabs) return take_word(line);
      const std::string_view field = line.substr(0, line.find('\t'));
      line = trimmed(line.substr(field.size()));
      return trimmed(field);
    };
    const Vertex u = reading.vertex(take_field());
    const std::string_view relation = take_field();
    if (!relation.empty() && line.empty())
      reading.fail("expected 'SOURCE RELATION TARGET', but the line has two fields");
    for (std::string_view name; !(name = take_field()).empty();) {
      const Vertex v = reading.vertex(name);
      const bool in_order = u < v || reading.makes_arcs(Link::open);
      if (!seen.emplace(in_order ? u : v, in_order ? v : u, relations.add(relation)).second) continue;
      reading.edge_label(reading.add_link(u, v, Link::open), relation);
    }
  }
  for (int i = 0; i < relations.size() && reading.is_guessed(); ++i) {
    if (!reading.find_vertex(relations[i])) continue;
    reading.fail_at(0, "the start of this file looks like SIF, but " + in_quotes(relations[i]) +
                           " is both a relation and a vertex; choose --format sif or --format edgelist");
  }
  reading.finish_graph("", Repeats::keep);
}

}  // namespace graphmatch::internal

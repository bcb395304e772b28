// KONECT: "% STRUCTURE WEIGHTS", maybe "% EDGES VERTICES VERTICES", then "U V [WEIGHT [TIME]]", numbered from 1.
#include <graphmatch/instances/formats/common/formats.hpp>
#include <graphmatch/instances/formats/common/line_scanner.hpp>
#include <graphmatch/support/text/text.hpp>

namespace graphmatch::internal {

void read_konect(Reading& reading) {
  std::string_view text = reading.text().peek(1 << 10);
  std::string_view banner = text.starts_with('%') ? take_line(text) : "";
  std::string_view sizes = text.starts_with('%') ? take_line(text) : "";
  const std::string structure(take_word(banner, "%"));
  const std::string weights(take_word(banner));
  const auto claimed = whole_number(take_word(sizes, "%"));
  const int rows = reading.checked_vertex_count(claimed ? whole_number(take_word(sizes)).value_or(0) : 0);
  const int columns = reading.checked_vertex_count(claimed ? whole_number(take_word(sizes)).value_or(0) : 0);
  // The two sides of a bipartite graph are numbered apart.
  const bool bipartite = structure == "bip";
  const Link link = structure == "asym" ? Link::arc : structure == "sym" ? Link::edge : Link::open;
  if (weights == "dynamic")
    reading.warn(1, "each addition and each removal of an edge is read as an edge of weight 1 or -1");
  const auto vertex = [&](std::string_view name, bool is_column) {
    if (!bipartite) return reading.vertex(name);
    const int before = reading.builder().vertex_count();
    const Vertex v = reading.vertex((is_column ? "c" : "r") + std::string(name));
    if (v == before) reading.vertex_attribute(v, "side", {is_column ? "1" : "0", Attribute::Type::integer});
    return v;
  };
  reading.declare(link);
  LineScanner scanner(reading);
  std::uint64_t edges = 0;
  for (; scanner.next_line(); ++edges) {
    std::string_view line = scanner.rest();
    const Vertex u = vertex(take_word(line, ","), false);
    const std::string_view target = take_word(line, ",");
    if (target.empty()) reading.fail("expected a second vertex, but the line ends");
    const Edge e = reading.add_link(u, vertex(target, true), link);
    for (const char* name : {"weight", "time"}) {
      const std::string_view value = take_word(line, ",");
      if (value.empty() || value == "\\N") continue;
      if (!parse_number(value))
        reading.fail(std::string("expected a ") + name + ", but found " + in_quotes(value.substr(0, 40)));
      reading.edge_attribute(e, name, guessed_attribute(value));
    }
    if (!line.empty()) reading.fail("a line of KONECT has at most two vertices, a weight and a time");
  }
  if (claimed && *claimed != edges) {
    reading.warn(
        2, "this line promises " + counted(*claimed, "edge", "edges") + ", but the file has " + std::to_string(edges));
  }
  const int promised = bipartite ? rows + columns : rows;
  for (int i = 0; i < promised && reading.builder().vertex_count() < promised; ++i) {
    if (const Cancellation* stop = reading.options().cancellation) stop->throw_if_requested();
    vertex(std::to_string(i < rows ? i + 1 : i - rows + 1), i >= rows);
  }
  const bool has_parallel_edges = weights.starts_with("multi") || is_one_of(weights, {"positive", "dynamic"});
  reading.finish_graph("", has_parallel_edges ? Repeats::keep : Repeats::merge);
}

}  // namespace graphmatch::internal

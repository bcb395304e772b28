// Binary DIMACS: a line with the length of a preamble, the preamble with its "p edge N M", and then the lower triangle
// of the adjacency matrix. Each row takes whole bytes, and each byte starts at its highest bit.
#include <graphmatch/instances/formats/common/formats.hpp>
#include <graphmatch/instances/formats/common/line_scanner.hpp>

namespace graphmatch::internal {
namespace {

constexpr std::size_t longest_preamble = 1 << 20;

struct Preamble {
  std::string text;
  std::size_t end = 0;
  std::uint64_t vertices = 0;
  std::uint64_t edges = 0;
};

std::optional<Preamble> preamble_of(ByteSource& source) {
  if (source.peek(1).empty() || !is_digit(source.peek(1)[0])) return std::nullopt;
  std::string_view rest = source.peek(16);
  const std::string_view first_line = take_line(rest);
  const auto length = whole_number(trimmed(first_line));
  if (!length || *length > longest_preamble || !(rest.starts_with('c') || rest.starts_with('p'))) return std::nullopt;
  const std::size_t start = first_line.size() + 1;
  Preamble preamble{std::string(source.peek(start + *length).substr(start)), start + *length};
  for (rest = preamble.text; !rest.empty();) {
    std::string_view line = take_line(rest);
    if (take_word(line) != "p" || whole_number(take_word(line))) continue;
    const auto vertices = whole_number(take_word(line));
    const auto edges = whole_number(take_word(line));
    if (!vertices || !edges) break;
    preamble.vertices = *vertices;
    preamble.edges = *edges;
    return preamble;
  }
  return std::nullopt;
}

}  // namespace

bool looks_like_binary_dimacs(Reading& reading) { return preamble_of(reading.source()).has_value(); }

void read_binary_dimacs(Reading& reading) {
  const auto preamble = preamble_of(reading.source());
  if (!preamble) reading.fail("binary DIMACS starts with the length of a preamble that holds 'p edge VERTICES EDGES'");
  const int vertices = reading.checked_vertex_count(preamble->vertices);
  reading.builder().add_numbered_vertices(vertices, 1);
  for (std::string_view rest = preamble->text; !rest.empty();) {
    std::string_view line = take_line(rest);
    if (take_word(line) != "n") continue;
    const Vertex v = reading.known_vertex(take_word(line));
    reading.vertex_label(v, repaired_utf8(take_word(line)));
  }
  const std::string bytes = reading.source().read_all();
  std::size_t place = preamble->end;
  std::uint64_t edges = 0;
  for (Vertex v = 0; v < vertices; place += v++ / 8 + 1) {
    if (place + v / 8 >= bytes.size())
      reading.fail("the file ends in the row of vertex " + std::to_string(v + 1) + "; is it cut short?");
    for (Vertex w = 0; w <= v; ++w) {
      if ((bytes[place + w / 8] & (0x80 >> w % 8)) == 0) continue;
      reading.add_link(v, w, Link::edge);
      ++edges;
    }
  }
  if (place < bytes.size()) reading.fail("the file goes on after the last row of its matrix");
  // Some published files count each edge twice.
  if (edges != preamble->edges && 2 * edges != preamble->edges) {
    reading.fail("the preamble promises " + counted(preamble->edges, "edge", "edges") + ", but the file has " +
                 std::to_string(edges));
  }
  reading.finish_graph();
}

}  // namespace graphmatch::internal

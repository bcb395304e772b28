// nauty's graph6, sparse6 (":") and digraph6 ("&"): one graph a line, six bits in each character from '?' to '~'.
#include <graphmatch/instances/formats/common/formats.hpp>
#include <graphmatch/instances/formats/common/reading.hpp>
#include <graphmatch/instances/formats/common/writing.hpp>
#include <graphmatch/support/text/text.hpp>
#include <graphmatch/support/text/words.hpp>

#include <algorithm>
#include <bit>
#include <utility>

namespace graphmatch::internal {
namespace {

constexpr char zero_bits = '?';
constexpr int most_dense_vertices = 100'000;

bool holds_six_bits(char letter) { return letter >= zero_bits && letter <= '~'; }

class BitReader {
 public:
  explicit BitReader(std::string_view text) : text_(text) {}

  std::uint64_t left() const { return text_.size() * 6 - used_; }
  bool bit() {
    const std::uint64_t place = used_++;
    return ((text_[place / 6] - zero_bits) >> (5 - place % 6) & 1) != 0;
  }
  std::uint64_t bits(int count) {
    std::uint64_t value = 0;
    while (count-- > 0) value = value << 1 | (bit() ? 1 : 0);
    return value;
  }
  std::optional<std::uint64_t> vertex_count() {
    const int marks = text_.starts_with("~~") ? 2 : text_.starts_with('~') ? 1 : 0;
    const int width = marks == 0 ? 6 : 18 * marks;
    if (left() < 6 * marks + width) return std::nullopt;
    used_ = 6 * marks;
    return bits(width);
  }

 private:
  std::string_view text_;
  std::uint64_t used_ = 0;
};

class BitWriter {
 public:
  BitWriter(Writing& out, int vertices) : out_(out) {
    const int marks = vertices <= 62 ? 0 : vertices <= 258047 ? 1 : 2;
    bits(UINT64_MAX, 6 * marks);
    bits(vertices, marks == 0 ? 6 : 18 * marks);
  }

  void bit(bool set) {
    held_ = held_ << 1 | (set ? 1 : 0);
    if (++count_ < 6) return;
    out_ << static_cast<char>(zero_bits + held_);
    held_ = count_ = 0;
  }
  void bits(std::uint64_t value, int count) {
    while (count-- > 0) bit((value >> count & 1) != 0);
  }
  int padding() const { return (6 - count_) % 6; }
  void finish(bool pad_with) {
    while (count_ != 0) bit(pad_with);
    out_ << '\n';
  }

 private:
  Writing& out_;
  int held_ = 0;
  int count_ = 0;
};

std::uint64_t matrix_bits(std::uint64_t vertices, bool directed) {
  return ((directed ? vertices * vertices : vertices * (vertices - 1) / 2) + 5) / 6 * 6;
}

int sparse_width(int vertices) { return vertices <= 1 ? 0 : std::bit_width(static_cast<unsigned>(vertices - 1)); }

void read_dense(Reading& reading, BitReader& bits, int vertices, bool directed) {
  if (const std::uint64_t wanted = matrix_bits(vertices, directed); bits.left() != wanted) {
    reading.fail("a graph of " + counted(vertices, "vertex", "vertices") + " takes " +
                 counted(wanted / 6, "character", "characters") + " after its size, but this line has " +
                 std::to_string(bits.left() / 6));
  }
  reading.declare(directed ? Link::arc : Link::edge);
  for (Vertex v = 0; v < vertices; ++v) {
    for (Vertex w = 0; w < (directed ? vertices : v); ++w) {
      if (bits.bit()) directed ? reading.add_link(v, w, Link::arc) : reading.add_link(w, v, Link::edge);
    }
  }
}

void read_sparse(Reading& reading, BitReader& bits, int vertices) {
  const int width = sparse_width(vertices);
  for (Vertex v = 0; bits.left() > width;) {
    const bool in_last_character = bits.left() <= 6;
    v += bits.bit() ? 1 : 0;
    const auto w = static_cast<Vertex>(bits.bits(width));
    if (v >= vertices || w >= vertices) {
      if (in_last_character) return;  // padding
      reading.fail("an edge names a vertex beyond the " + std::to_string(vertices) + " that the line promises");
    }
    if (w <= v) reading.add_link(w, v, Link::edge);
    v = std::max(v, w);
  }
}

void read_graph6_line(Reading& reading, std::string_view line) {
  const char mark = line[0];
  if (mark == ';') reading.fail("incremental sparse6 is not read; nauty's 'copyg -s' makes plain sparse6 of it");
  if (mark == ':' || mark == '&') line.remove_prefix(1);
  reading.set_format(mark == ':' ? "sparse6" : mark == '&' ? "digraph6" : "graph6");
  if (const auto stray = std::find_if_not(line.begin(), line.end(), holds_six_bits); stray != line.end()) {
    reading.fail("expected characters from '?' to '~', but found " + in_quotes(line.substr(stray - line.begin(), 20)));
  }
  BitReader bits(line);
  const auto claimed = bits.vertex_count();
  if (!claimed) reading.fail("the line ends within the number of vertices");
  const int vertices = reading.checked_vertex_count(*claimed);
  reading.builder().add_numbered_vertices(vertices);
  mark == ':' ? read_sparse(reading, bits, vertices) : read_dense(reading, bits, vertices, mark == '&');
}

void write_dense(Writing& out, bool directed) {
  const Graph& graph = out.graph();
  if (graph.vertex_count() > most_dense_vertices) {
    throw InputError(std::string(out.format().name) + " takes a bit for each pair of vertices, and is limited to " +
                     std::to_string(most_dense_vertices) + " vertices; use sparse6 or another format");
  }
  out.lose_names(0);
  if (directed) out << '&';
  BitWriter bits(out, graph.vertex_count());
  for (Vertex v = 0; v < graph.vertex_count(); ++v) {
    auto next = graph.out(v).begin();
    for (Vertex w = 0; w < (directed ? graph.vertex_count() : v); ++w) {
      const bool joined = next != graph.out(v).end() && *next == w;
      if (joined) ++next;
      bits.bit(joined || (w == v && graph.loop(v) != no_edge));
    }
  }
  bits.finish(false);
}

}  // namespace

bool looks_like_graph6(std::string_view line) {
  if (line.starts_with(">>") && line.find("6<<") != std::string_view::npos) return true;
  const bool sparse = line.starts_with(':');
  const bool directed = line.starts_with('&');
  if (sparse || directed) line.remove_prefix(1);
  if (!std::all_of(line.begin(), line.end(), holds_six_bits)) return false;
  BitReader bits(line);
  const auto vertices = bits.vertex_count();
  return vertices && (sparse || bits.left() == matrix_bits(*vertices, directed));
}

void read_graph6(Reading& reading) {
  bool first = true;
  for (std::string_view line; reading.text().next_line(line);) {
    line = trimmed(line);
    for (const std::string_view header : {">>graph6<<", ">>sparse6<<", ">>digraph6<<"}) {
      if (line.starts_with(header)) line.remove_prefix(header.size());
    }
    if (line.empty() || line[0] == '#') continue;
    read_graph6_line(reading, line);
    if (std::exchange(first, false) && !trimmed(reading.text().peek(1)).empty()) reading.expect_more();
    if (!reading.finish_graph("", Repeats::keep)) return;
  }
}

void write_graph6(Writing& writing) { write_dense(writing, false); }

void write_digraph6(Writing& writing) {
  if (!writing.graph().directed()) writing.lose("undirected edges; each becomes two arcs");
  write_dense(writing, true);
}

void write_sparse6(Writing& out) {
  const Graph& graph = out.graph();
  const int width = sparse_width(graph.vertex_count());
  std::vector<int> loops(graph.vertex_count());
  for (Edge e = 0; e < graph.edge_count(); ++e)
    loops[graph.ends(e).source] += graph.ends(e).source == graph.ends(e).target;
  out.lose_names(0);
  out << ':';
  BitWriter bits(out, graph.vertex_count());
  Vertex current = 0;
  const auto write_edge = [&](Vertex lower, Vertex upper) {
    bits.bit(upper != current);
    if (upper > current + 1) bits.bits(std::uint64_t{2} * upper, width + 1);
    bits.bits(lower, width);
    current = upper;
  };
  for (Vertex v = 0; v < graph.vertex_count(); ++v) {
    for (const Vertex w : graph.out(v)) {
      if (w < v) write_edge(w, v);
    }
    for (int i = 0; i < loops[v]; ++i) write_edge(v, v);
  }
  // Here padding of ones alone would read as a loop at the last vertex.
  if (graph.vertex_count() == 1 << width && current == graph.vertex_count() - 2 && bits.padding() > width)
    bits.bit(false);
  bits.finish(true);
}

}  // namespace graphmatch::internal

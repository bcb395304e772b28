// METIS and Chaco: "VERTICES EDGES [FLAGS [WEIGHTS]]", then a line for each vertex, which may be empty, with its size,
// its weights, and its neighbours from 1, each with the edge's weight. The three digits of FLAGS say which are there.
#include <graphmatch/instances/formats/common/formats.hpp>
#include <graphmatch/instances/formats/common/line_scanner.hpp>
#include <graphmatch/instances/formats/matrices/entries.hpp>
#include <graphmatch/support/text/text.hpp>

#include <algorithm>

namespace graphmatch::internal {
namespace {

class MetisReader {
 public:
  explicit MetisReader(Reading& reading) : reading_(reading), scanner_(reading, "%") {}

  void read() {
    read_header();
    for (Vertex v = 0; v < vertices_; ++v) {
      // Editors drop the empty lines at the end; the count of edges shows whether more is missing.
      if (!scanner_.next_line(LineScanner::Blanks::keep)) break;
      read_vertex(v);
    }
    if (scanner_.next_line()) scanner_.refuse("no more vertices than the first line promises");
    add_links();
    reading_.finish_graph("", Repeats::keep);
  }

 private:
  void read_header() {
    scanner_.require_line("the numbers of vertices and edges");
    header_line_ = reading_.line();
    vertices_ = reading_.checked_vertex_count(scanner_.number("the number of vertices"));
    claimed_ = reading_.checked_edge_count(scanner_.number("the number of edges"));
    const std::uint64_t flags = scanner_.at_end() ? 0 : scanner_.number("flags such as 011");
    if (flags > 111 || flags % 10 > 1 || flags / 10 % 10 > 1) reading_.fail("the flags are up to three digits 0 or 1");
    has_sizes_ = flags >= 100;
    has_edge_weights_ = flags % 10 == 1;
    const std::uint64_t weights = scanner_.at_end() ? 1 : scanner_.number("the number of weights of a vertex");
    if (flags / 10 % 10 == 1) vertex_weights_ = std::max<std::uint64_t>(weights, 1);
    scanner_.end_line();
    reading_.builder().add_numbered_vertices(vertices_, 1);
  }

  void read_vertex(Vertex v) {
    const auto take = [&](const std::string& name) {
      reading_.vertex_attribute(v, name, guessed_attribute(format_number(scanner_.real("a vertex's size or weight"))));
    };
    if (has_sizes_) take("size");
    for (std::uint64_t i = 0; i < vertex_weights_; ++i) take(i == 0 ? "weight" : "weight" + std::to_string(i + 1));
    const std::size_t first = entries_.size();
    while (!scanner_.at_end()) {
      const Vertex w = scanner_.vertex(1, vertices_);
      entries_.push_back({v, w, has_edge_weights_ ? scanner_.real("an edge's weight") : 1});
    }
    std::sort(entries_.begin() + first, entries_.end(), [](const MatrixEntry& a, const MatrixEntry& b) {
      return std::pair(a.column, a.value) < std::pair(b.column, b.value);
    });
    reading_.checked_edge_count(entries_.size() / 2);
  }

  // Each edge is listed at both ends and counted once. PACE's directed graphs list and count each arc once.
  void add_links() {
    const auto loops =
        std::count_if(entries_.begin(), entries_.end(), [](const auto& at) { return at.row == at.column; });
    const UnitWeights units = has_edge_weights_ ? UnitWeights::keep : UnitWeights::drop;
    if (entries_.size() + loops == 2 * claimed_) {
      if (!is_symmetric_matrix(entries_, vertices_))
        reading_.fail_at(header_line_, "some edge is not listed at both its ends with the same weight");
      std::erase_if(entries_, [](const MatrixEntry& entry) { return entry.row > entry.column; });
      add_entries(reading_, entries_, Link::edge, units);
    } else if (entries_.size() == claimed_ && reading_.line() >= header_line_ + vertices_) {
      add_entries(reading_, entries_, Link::arc, units);
    } else {
      reading_.fail_at(header_line_, "this line promises " + counted(claimed_, "edge", "edges") +
                                         ", but the lists hold " + counted(entries_.size(), "neighbour", "neighbours") +
                                         "; is the file cut short?");
    }
  }

  Reading& reading_;
  LineScanner scanner_;
  std::size_t header_line_ = 0;
  int vertices_ = 0;
  std::size_t claimed_ = 0;
  bool has_sizes_ = false;
  bool has_edge_weights_ = false;
  std::uint64_t vertex_weights_ = 0;
  std::vector<MatrixEntry> entries_;
};

}  // namespace

void read_metis(Reading& reading) { MetisReader(reading).read(); }

}  // namespace graphmatch::internal

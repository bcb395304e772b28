// .tve: "t # NAME" or "t VERTICES EDGES" starts a graph, then come "v ID LABEL [DEGREE]" and "e U V [LABEL]".
#include <graphmatch/instances/formats/common/formats.hpp>
#include <graphmatch/instances/formats/common/line_scanner.hpp>
#include <graphmatch/instances/formats/common/writing.hpp>
#include <graphmatch/support/text/encoding.hpp>
#include <graphmatch/support/text/text.hpp>

#include <algorithm>

namespace graphmatch::internal {
namespace {

class TveReader {
 public:
  explicit TveReader(Reading& reading) : reading_(reading), builder_(reading.builder()), scanner_(reading) {}

  void read() {
    while (scanner_.next_line()) {
      const std::string_view word = scanner_.word();
      const char kind = word.size() == 1 ? static_cast<char>(word[0] | 0x20) : '?';
      if (kind == 'e') {
        read_edge();
        read_plain_edges();
      } else if (kind == 'v') {
        read_vertex();
      } else if (kind == 't') {
        if (open_) reading_.expect_more();
        if (!finish()) return;
        start();
      } else {
        reading_.fail("a line of a .tve file starts with t, v or e, not " + in_quotes(word.substr(0, 40)));
      }
    }
    finish();
  }

 private:
  void start() {
    open_ = true;
    start_line_ = reading_.text().line_number();
    if (scanner_.rest().starts_with('#')) {
      name_ = trimmed(scanner_.rest().substr(1));
      return;
    }
    name_ = scanner_.rest();
    const auto vertices = whole_number(scanner_.word());
    const auto edges = whole_number(scanner_.word());
    if (!vertices || !edges) return;
    scanner_.end_line();
    name_.clear();
    claimed_ = {reading_.checked_vertex_count(*vertices), reading_.checked_edge_count(*edges)};
    reading_.expect_edges(claimed_->second);
  }

  void read_vertex() {
    open_ = true;
    const int number = scanner_.small_number();
    Vertex v = number;
    if (number == numbered_ && number == builder_.vertex_count()) {
      builder_.add_numbered_vertices(1, number);
      numbered_ = reading_.checked_vertex_count(number + 1);
    } else {
      v = reading_.new_vertex(number >= 0 ? std::to_string(number) : scanner_.required_word("a vertex"));
    }
    reading_.vertex_label(v, scanner_.word());
    if (!scanner_.at_end()) scanner_.number("the vertex's degree or the end of the line");
    scanner_.end_line();
  }

  Vertex read_end() {
    const int number = scanner_.small_number();
    if (number >= 0 && number < numbered_) return number;
    return find_end(number);
  }

  Vertex find_end(int number) {
    return reading_.known_vertex(number >= 0 ? std::to_string(number) : scanner_.required_word("a vertex"));
  }

  void read_edge() {
    const Vertex u = read_end();
    const Edge e = reading_.add_link(u, read_end(), Link::open);
    ++edges_;
    if (scanner_.at_end()) return;
    reading_.edge_label(e, scanner_.word());
    scanner_.end_line();
  }

  void read_plain_edges() {
    scanner_.take_pair_lines('e', [this](Vertex u, Vertex v, std::string_view label) {
      if (std::max(u, v) >= numbered_) return false;
      const Edge e = reading_.add_link(u, v, Link::open);
      ++edges_;
      if (!label.empty()) reading_.edge_label(e, label);
      return true;
    });
  }

  bool finish() {
    const int vertices = builder_.vertex_count();
    if (!open_ || (name_ == "-1" && vertices == 0)) return true;  // gSpan ends a file with "t # -1"
    if (claimed_ && *claimed_ != std::pair(vertices, edges_)) {
      reading_.fail_at(start_line_, "this line promises " + counted(claimed_->first, "vertex", "vertices") + " and " +
                                        counted(claimed_->second, "edge", "edges") + ", but the graph has " +
                                        std::to_string(vertices) + " and " + std::to_string(edges_));
    }
    claimed_.reset();
    edges_ = numbered_ = 0;
    return reading_.finish_graph(name_);
  }

  Reading& reading_;
  GraphBuilder& builder_;
  LineScanner scanner_;
  bool open_ = false;
  std::string name_;
  std::size_t start_line_ = 0;
  std::optional<std::pair<int, int>> claimed_;
  int numbered_ = 0;  // the vertices below it are named by their numbers
  int edges_ = 0;
};

}  // namespace

void read_tve(Reading& reading) { TveReader(reading).read(); }

void write_tve(Writing& out) {
  const Graph& graph = out.graph();
  if (graph.directed()) out.lose("direction; read the file with --directed");
  out.require_names(is_plain_word);
  std::string name = repaired_utf8(graph.name());
  std::replace_if(name.begin(), name.end(), is_space, ' ');
  if (graph.vertex_count() == 0 && trimmed(name) == "-1") name.clear();  // that would end the file
  out << "t # " << name << '\n';
  for (Vertex v = 0; v < graph.vertex_count(); ++v) {
    out << "v " << out.name(v);
    if (!graph.vertex_labels(v).empty()) out << ' ' << out.only_word(graph.vertex_labels(v));
    out << '\n';
  }
  for (Edge e = 0; e < graph.edge_count(); ++e) {
    const std::string start = "e " + out.name(graph.ends(e).source) + ' ' + out.name(graph.ends(e).target);
    if (graph.edge_labels(e).empty()) out << start << '\n';
    for (const std::string& label : graph.edge_labels(e)) out << start << ' ' << out.word(label) << '\n';
  }
}

}  // namespace graphmatch::internal

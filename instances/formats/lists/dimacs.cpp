// DIMACS: "p edge N M", then "e U V" for an edge or "a U V" for an arc, each with an optional weight, and "n V LABEL".
// PACE's .gr has another word than "edge", and bare lines "U V".
#include <graphmatch/instances/formats/common/formats.hpp>
#include <graphmatch/instances/formats/common/line_scanner.hpp>
#include <graphmatch/instances/formats/common/writing.hpp>
#include <graphmatch/support/text/text.hpp>

namespace graphmatch::internal {
namespace {

class DimacsReader {
 public:
  explicit DimacsReader(Reading& reading) : reading_(reading), scanner_(reading, "cC#%") {}

  void read() {
    read_problem_line();
    while (scanner_.next_line()) {
      if (scanner_.at_digit()) {
        reading_.set_format("pace");
        read_edge(Link::open);
        continue;
      }
      const std::string_view word = scanner_.word();
      const char kind = word.size() == 1 ? static_cast<char>(word[0] | 0x20) : '?';
      if (kind == 'e' || kind == 'a') {
        read_edge(kind == 'a' ? Link::arc : Link::open);
        read_plain_edges();
      } else if (kind == 'n') {
        const Vertex v = scanner_.vertex(1, vertices_);
        reading_.vertex_label(v, scanner_.required_word("the vertex's label"));
        scanner_.end_line();
      } else if (kind != 'd' && kind != 'v' && kind != 'x') {  // these tell how a generator made the graph
        reading_.fail("a DIMACS line after the first starts with e, a, n or c, not " + in_quotes(word.substr(0, 40)));
      }
    }
    check_edge_count();
    reading_.finish_graph();
  }

 private:
  void read_problem_line() {
    scanner_.require_line("the line 'p edge VERTICES EDGES'");
    if (lower_case(scanner_.word()) != "p") reading_.fail("a DIMACS file starts with 'p edge VERTICES EDGES'");
    problem_line_ = reading_.text().line_number();
    const std::string problem = lower_case(scanner_.required_word("a word such as 'edge'"));
    if (is_one_of(problem, {"sp", "arc"})) reading_.declare(Link::arc);
    if (is_one_of(problem, {"cnf", "wcnf", "hs", "htd"}))
      reading_.fail("this is a formula or a hypergraph, not a graph");
    vertices_ = reading_.checked_vertex_count(scanner_.number("the number of vertices"));
    // In PACE's crossing minimisation two layers are counted, and an order of the vertices may come before the edges.
    const bool layered = problem == "ocr";
    const int fixed_layer = vertices_;
    if (layered)
      vertices_ = reading_.checked_vertex_count(
          fixed_layer + reading_.checked_vertex_count(scanner_.number("the size of the free layer")));
    claimed_ = reading_.checked_edge_count(scanner_.number("the number of edges"));
    const bool ordered = layered && !scanner_.word().empty();
    scanner_.end_line();
    reading_.builder().add_numbered_vertices(vertices_, 1);
    reading_.expect_edges(claimed_);
    for (Vertex v = 0; v < vertices_ && layered; ++v) {
      reading_.vertex_attribute(v, "side", guessed_attribute(v < fixed_layer ? "0" : "1"));
      if (ordered) scanner_.number_line("a vertex of the order");
    }
  }

  Edge add(Vertex u, Vertex v, Link link) {
    ++found_;
    rising_ += u < v ? 1 : 0;
    return reading_.add_link(u, v, link);
  }

  void read_plain_edges() {
    scanner_.take_pair_lines('e', [this](int one, int other, std::string_view weight) {
      if (std::min(one, other) < 1 || std::max(one, other) > vertices_ || !weight.empty()) return false;
      add(one - 1, other - 1, Link::open);
      return true;
    });
  }

  void read_edge(Link link) {
    const Vertex u = scanner_.vertex(1, vertices_);
    const Vertex v = scanner_.vertex(1, vertices_);
    const Edge e = add(u, v, link);
    if (scanner_.at_end()) return;
    if (!parse_number(scanner_.rest())) scanner_.refuse("a weight or the end of the line");
    reading_.edge_attribute(e, "weight", guessed_attribute(scanner_.rest()));
  }

  // Some published files list each edge both ways and count it once, and some do the opposite.
  void check_edge_count() const {
    if (found_ == claimed_ || (found_ == 2 * claimed_ && rising_ == claimed_)) return;
    const std::string cause = "the first line promises " + counted(claimed_, "edge", "edges") + ", but the file has " +
                              std::to_string(found_);
    if (2 * found_ != claimed_ || found_ < 100) reading_.fail_at(problem_line_, cause);
    reading_.warn(problem_line_, cause + "; taken to count each edge twice");
  }

  Reading& reading_;
  LineScanner scanner_;
  std::size_t problem_line_ = 0;
  int vertices_ = 0;
  int claimed_ = 0;
  int found_ = 0;
  int rising_ = 0;
};

}  // namespace

void read_dimacs(Reading& reading) { DimacsReader(reading).read(); }

void write_dimacs(Writing& out) {
  const Graph& graph = out.graph();
  out.lose_names(1);
  out << (graph.directed() ? "p arc " : "p edge ") << graph.vertex_count() << ' ' << graph.edge_count() << '\n';
  for (Vertex v = 0; v < graph.vertex_count(); ++v) {
    for (const std::string& label : graph.vertex_labels(v)) out << "n " << v + 1 << ' ' << out.word(label) << '\n';
  }
  for (Edge e = 0; e < graph.edge_count(); ++e) {
    out << (graph.directed() ? "a " : "e ") << graph.ends(e).source + 1 << ' ' << graph.ends(e).target + 1;
    if (const Attribute* weight = graph.edge_attribute(e, "weight")) {
      if (weight->number()) {
        out << ' ' << weight->text;
      } else {
        out.lose("a weight that is not a number");
      }
    }
    out << '\n';
  }
}

}  // namespace graphmatch::internal

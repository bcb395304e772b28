// RI's .gfu, .gfd, .geu and .ged: "#NAME", the number of vertices, a label for each, the number of edges, then
// "U V [LABEL]" for each. A file may hold many graphs.
#include <graphmatch/instances/formats/common/formats.hpp>
#include <graphmatch/instances/formats/common/line_scanner.hpp>

namespace graphmatch::internal {
namespace {

void read_ri(Reading& reading, Link link) {
  LineScanner scanner(reading, "");
  GraphBuilder& builder = reading.builder();
  for (bool more = scanner.next_line(); more;) {
    if (!scanner.rest().starts_with('#')) scanner.refuse("a line #NAME that starts a graph");
    std::string name;
    for (; scanner.rest().starts_with('#'); scanner.require_line("the number of vertices"))
      name = trimmed(scanner.rest().substr(1));
    const int vertices = reading.checked_vertex_count(scanner.number("the number of vertices"));
    scanner.end_line();
    builder.add_numbered_vertices(vertices);
    reading.declare(link);
    for (Vertex v = 0; v < vertices; ++v) {
      scanner.require_line("a vertex's label");
      reading.vertex_label(v, scanner.word());
      scanner.end_line();
    }
    for (int left = reading.checked_edge_count(scanner.number_line("the number of edges")); left > 0; --left) {
      scanner.require_line("an edge");
      const Vertex u = scanner.vertex(0, vertices);
      const Edge e = reading.add_link(u, scanner.vertex(0, vertices), link);
      reading.edge_label(e, scanner.word());
      scanner.end_line();
    }
    more = scanner.next_line();
    if (more && !scanner.rest().starts_with('#')) scanner.refuse("no more edges than promised");
    if (!reading.finish_graph(name)) return;
  }
}

}  // namespace

void read_undirected_ri(Reading& reading) { read_ri(reading, Link::edge); }
void read_directed_ri(Reading& reading) { read_ri(reading, Link::arc); }

}  // namespace graphmatch::internal

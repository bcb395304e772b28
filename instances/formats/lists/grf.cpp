// MIVIA's text form: the number of vertices, "ID LABEL" for each, then for each a count and that many "U V [LABEL]".
#include <graphmatch/instances/formats/common/formats.hpp>
#include <graphmatch/instances/formats/common/line_scanner.hpp>

namespace graphmatch::internal {

void read_grf(Reading& reading) {
  if (looks_like_arg(reading)) return read_arg(reading);
  LineScanner scanner(reading);
  GraphBuilder& builder = reading.builder();
  const int vertices = reading.checked_vertex_count(scanner.number_line("the number of vertices"));
  builder.add_numbered_vertices(vertices);
  reading.declare(Link::arc);
  for (Vertex v = 0; v < vertices; ++v) {
    scanner.require_line("a vertex");
    if (scanner.vertex(0, vertices) != v) reading.fail("expected the line of vertex " + std::to_string(v));
    reading.vertex_label(v, scanner.rest());
  }
  for (Vertex v = 0; v < vertices; ++v) {
    for (int left = reading.checked_edge_count(scanner.number_line("a vertex's number of arcs")); left > 0; --left) {
      scanner.require_line("an arc");
      if (scanner.vertex(0, vertices) != v) reading.fail("expected an arc from vertex " + std::to_string(v));
      const Edge e = reading.add_link(v, scanner.vertex(0, vertices), Link::arc);
      reading.edge_label(e, scanner.rest());
    }
  }
  if (scanner.next_line()) scanner.refuse("the end of the file");
  reading.finish_graph();
}

}  // namespace graphmatch::internal

// SteinLib's .stp, which PACE uses for Steiner trees: sections with "Nodes N", "Edges M", "E U V WEIGHT" for an edge,
// "A U V WEIGHT" for an arc, and "T V" for a terminal.
#include <graphmatch/instances/formats/common/formats.hpp>
#include <graphmatch/instances/formats/common/line_scanner.hpp>
#include <graphmatch/support/text/text.hpp>

namespace graphmatch::internal {

void read_steiner(Reading& reading) {
  LineScanner scanner(reading);
  std::string section;
  int vertices = 0;
  std::int64_t missing = 0;
  while (true) {
    scanner.require_line("'EOF'");
    const std::string key = lower_case(scanner.word());
    if (key == "eof") break;
    if (key == "section" || key == "end") {
      section = lower_case(scanner.rest());
    } else if (section == "terminals" && (key == "t" || key == "tp")) {
      reading.vertex_attribute(scanner.vertex(1, vertices), "label", {"terminal"});
    } else if (section != "graph") {
      continue;
    } else if (key == "nodes" && vertices == 0) {
      vertices = reading.checked_vertex_count(scanner.number("the number of vertices"));
      reading.builder().add_numbered_vertices(vertices, 1);
    } else if (key == "edges" || key == "arcs") {
      missing += reading.checked_edge_count(scanner.number("the number of edges"));
    } else if (key == "e" || key == "a") {
      const Vertex u = scanner.vertex(1, vertices);
      const Edge e = reading.add_link(u, scanner.vertex(1, vertices), key == "a" ? Link::arc : Link::edge);
      if (!scanner.at_end()) reading.edge_attribute(e, "weight", guessed_attribute(scanner.word()));
      --missing;
    } else {
      reading.fail("a line of the section Graph starts with Nodes, Edges, Arcs, E or A, not " +
                   in_quotes(key.substr(0, 40)));
    }
  }
  if (missing != 0) reading.fail("the graph does not have as many edges as it promises");
  reading.finish_graph("", Repeats::keep);
}

}  // namespace graphmatch::internal

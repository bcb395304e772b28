#include <graphmatch/instances/formats/common/formats.hpp>
#include <graphmatch/instances/formats/common/writing.hpp>

#include <algorithm>

namespace graphmatch::internal {
namespace {

// LAD has one list for both the edges and their order, so the order is used where it lists exactly the edges.
std::vector<Vertex> lad_neighbours(Writing& out, Vertex v) {
  const Graph& graph = out.graph();
  std::vector<Vertex> rising(graph.out(v).begin(), graph.out(v).end());
  if (graph.loop(v) != no_edge) rising.insert(std::lower_bound(rising.begin(), rising.end(), v), v);
  const auto order = graph.cyclic_order(v);
  std::vector<Vertex> listed(order.begin(), order.end());
  std::sort(listed.begin(), listed.end());
  listed.erase(std::unique(listed.begin(), listed.end()), listed.end());
  if (listed == rising) return {order.begin(), order.end()};
  if (!std::is_sorted(order.begin(), order.end())) out.lose("a cyclic order that differs from a vertex's edges");
  return rising;
}

}  // namespace

void write_lad(Writing& out) {
  const Graph& graph = out.graph();
  const std::string_view variant = out.format().name;
  const bool edge_labels = variant == "lad" ? graph.has_edge_labels() : out.holds(Format::edge_labels);
  const bool vertex_labels =
      variant == "lad" ? edge_labels || graph.has_vertex_labels() : out.holds(Format::vertex_labels);
  if (graph.directed() && variant != "directed-lad") out.lose("direction; read the file with --directed");
  if (!graph.directed() && variant == "directed-lad") out.lose("undirected edges; each becomes two arcs");
  out.lose_names(0);
  out << graph.vertex_count() << '\n';
  for (Vertex v = 0; v < graph.vertex_count(); ++v) {
    if (vertex_labels) out << out.only_word(graph.vertex_labels(v), true) << ' ';
    const std::vector<Vertex> neighbours = lad_neighbours(out, v);
    out << neighbours.size();
    for (const Vertex neighbour : neighbours) {
      out << ' ' << neighbour;
      if (edge_labels) out << ' ' << out.only_word(graph.edge_labels(graph.find_edge(v, neighbour)));
    }
    out << '\n';
  }
}

}  // namespace graphmatch::internal

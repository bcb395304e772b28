#include <graphmatch/instances/graph/parallel_edges.hpp>
#include <graphmatch/support/errors.hpp>
#include <graphmatch/support/text/text.hpp>

namespace graphmatch::internal {

std::string title_of(const Graph& graph) {
  return graph.name().empty() ? "the graph" : "the graph " + in_quotes(graph.name());
}

void refuse_parallel_edges(const Graph& graph, const std::string& title) {
  for (Edge e = 0; graph.has_parallel_edges() && e < graph.edge_count(); ++e) {
    const auto [u, v] = graph.ends(e);
    if (graph.find_edge(u, v) == e) continue;
    throw InputError(title + " has parallel edges between " + in_quotes(graph.vertex_name(u)) + " and " +
                     in_quotes(graph.vertex_name(v)) +
                     ", which this problem cannot honour; --merge-parallel makes them one edge");
  }
}

}  // namespace graphmatch::internal

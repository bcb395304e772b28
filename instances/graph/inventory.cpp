#include <graphmatch/instances/graph/components.hpp>
#include <graphmatch/instances/graph/inventory.hpp>

namespace graphmatch::internal {

void Inventory::add(const Graph& graph) {
  ++graphs;
  vertices += graph.vertex_count();
  edges += graph.edge_count();
  for_each_component(graph, [this](std::span<const Vertex>) { ++components; });
  directed |= graph.directed();
  parallel_edges |= graph.has_parallel_edges();
  cyclic_order |= graph.has_cyclic_order();
  std::vector<int> on_vertices(graph.label_sets().size());
  std::vector<int> on_edges(graph.label_sets().size());
  for (Vertex v = 0; v < graph.vertex_count(); ++v) ++on_vertices[graph.vertex_label_set(v)];
  for (Edge e = 0; e < graph.edge_count(); ++e) {
    ++on_edges[graph.edge_label_set(e)];
    loops += graph.ends(e).source == graph.ends(e).target ? 1 : 0;
  }
  for (std::size_t set = 0; set < on_vertices.size(); ++set) {
    for (const std::string& label : graph.label_sets()[set]) {
      if (on_vertices[set] > 0) vertex_labels[label] += on_vertices[set];
      if (on_edges[set] > 0) edge_labels[label] += on_edges[set];
    }
  }
  for (const std::string& name : graph.vertex_attribute_names()) vertex_attributes.insert(name);
  for (const std::string& name : graph.edge_attribute_names()) edge_attributes.insert(name);
  for (const auto& attribute : graph.attributes()) graph_attributes.insert(attribute.first);
}

}  // namespace graphmatch::internal

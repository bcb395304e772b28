#include <graphmatch/instances/builder.hpp>
#include <graphmatch/instances/graph/bundles.hpp>

#include <algorithm>

namespace graphmatch::internal {
namespace {

// Starts the label of a bundle of several edges, where a digit follows it. In a given label it is doubled.
constexpr char bundle_mark = '\1';

std::string escaped(const std::string& label) { return label.front() == bundle_mark ? bundle_mark + label : label; }

std::string label_of_bundle(const Graph& graph, std::span<const Edge> edges, bool keep_labels) {
  std::map<LabelSet, int> counts;
  for (const Edge e : edges) ++counts[keep_labels ? graph.edge_labels(e) : LabelSet()];
  std::string text(1, bundle_mark);
  for (const auto& [labels, count] : counts) {
    text.append(std::to_string(count)).push_back('x');
    for (const std::string& label : labels) text.append(std::to_string(label.size())).append(1, ':').append(label);
    text.push_back(';');
  }
  return text;
}

void copy_vertices(const Graph& graph, bool keep_labels, GraphBuilder& builder) {
  const std::vector<std::string> attributes = graph.vertex_attribute_names();
  for (Vertex v = 0; v < graph.vertex_count(); ++v) builder.add_vertex(graph.vertex_name(v));
  for (Vertex v = 0; v < graph.vertex_count(); ++v) {
    for (const std::string& label : graph.vertex_labels(v)) {
      if (keep_labels) builder.add_vertex_label(v, escaped(label));
    }
    for (const std::string& name : attributes) {
      if (const Attribute* value = graph.vertex_attribute(v, name)) builder.set_vertex_attribute(v, name, *value);
    }
    for (const Vertex neighbour : graph.cyclic_order(v)) builder.add_to_cyclic_order(v, neighbour);
  }
}

}  // namespace

Graph bundled(const Graph& graph, bool keep_labels) {
  GraphBuilder builder;
  builder.set_name(graph.name());
  if (graph.directed()) builder.set_directed();
  copy_vertices(graph, keep_labels, builder);
  const BundleIndex index(graph);
  for (Edge e = 0; e < graph.edge_count(); ++e) {
    const auto [u, v] = graph.ends(e);
    const std::span<const Edge> edges = index.edges_between(graph, u, v);
    if (edges.front() != e) continue;
    const Edge bundle = graph.directed() ? builder.add_arc(u, v) : builder.add_edge(u, v);
    if (edges.size() > 1) {
      builder.add_edge_label(bundle, label_of_bundle(graph, edges, keep_labels));
    } else if (keep_labels) {
      for (const std::string& label : graph.edge_labels(e)) builder.add_edge_label(bundle, escaped(label));
    }
  }
  return builder.build();
}

BundleIndex::BundleIndex(const Graph& graph) {
  if (!graph.has_loops()) return;
  if (graph.has_parallel_edges()) {
    for (Edge e = 0; e < graph.edge_count(); ++e) {
      if (graph.ends(e).source == graph.ends(e).target) loops_.push_back(e);
    }
    std::ranges::stable_sort(loops_, {}, [&](Edge e) { return graph.ends(e).source; });
    return;
  }
  for (Vertex v = 0; v < graph.vertex_count(); ++v) {
    if (graph.loop(v) != no_edge) loops_.push_back(graph.loop(v));
  }
}

std::span<const Edge> BundleIndex::edges_between(const Graph& graph, Vertex source, Vertex target) const {
  if (source == target) {
    const auto begin =
        std::partition_point(loops_.begin(), loops_.end(), [&](Edge e) { return graph.ends(e).source < source; });
    return {begin, std::partition_point(begin, loops_.end(), [&](Edge e) { return graph.ends(e).source == source; })};
  }
  const std::span<const Vertex> targets = graph.out(source);
  const auto [begin, end] = std::equal_range(targets.begin(), targets.end(), target);
  return graph.out_edges(source).subspan(begin - targets.begin(), end - begin);
}

}  // namespace graphmatch::internal

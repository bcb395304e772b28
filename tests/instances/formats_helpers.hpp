#pragma once

#include <graphmatch/instances/formats/files.hpp>
#include <graphmatch/support/text/text.hpp>

#include <algorithm>

namespace graphmatch::testing::formats {

// Like words_of(), with attributes, and whatever the order of vertices and edges.
inline std::string described(const Graph& graph) {
  std::vector<std::string> vertices;
  std::vector<std::string> edges;
  for (Vertex v = 0; v < graph.vertex_count(); ++v) {
    std::string& word = vertices.emplace_back(graph.vertex_name(v));
    for (const std::string& label : graph.vertex_labels(v)) word += ":" + label;
    for (const std::string& name : graph.vertex_attribute_names()) {
      if (const Attribute* value = graph.vertex_attribute(v, name)) word += "/" + name + "=" + value->text;
    }
  }
  for (Edge e = 0; e < graph.edge_count(); ++e) {
    std::vector ends = {graph.vertex_name(graph.ends(e).source), graph.vertex_name(graph.ends(e).target)};
    if (!graph.directed()) std::sort(ends.begin(), ends.end());
    std::string& word = edges.emplace_back(internal::join(ends, graph.directed() ? ">" : "-"));
    for (const std::string& label : graph.edge_labels(e)) word += ":" + label;
    for (const std::string& name : graph.edge_attribute_names()) {
      if (const Attribute* value = graph.edge_attribute(e, name)) word += "/" + name + "=" + value->text;
    }
  }
  std::sort(vertices.begin(), vertices.end());
  std::sort(edges.begin(), edges.end());
  vertices.insert(vertices.end(), edges.begin(), edges.end());
  return internal::join(vertices, " ");
}

inline std::vector<Graph> graphs_in(const std::string& name, const std::string& bytes,
                                    const ReadOptions& options = {}) {
  std::vector<Graph> graphs;
  internal::ByteSource source(name, bytes);
  internal::read_source(source, options, [&](const Graph& graph, std::string_view) {
    graphs.push_back(graph);
    return true;
  });
  return graphs;
}

// The graphs, or the error.
inline std::string outcome(const std::string& name, const std::string& bytes, const ReadOptions& options = {}) {
  try {
    std::vector<std::string> parts;
    for (const Graph& graph : graphs_in(name, bytes, options)) parts.push_back(described(graph));
    return internal::join(parts, " | ");
  } catch (const InputError& error) {
    return error.what();
  }
}

}  // namespace graphmatch::testing::formats

#pragma once

#include <graphmatch/propagators/similarity.hpp>

namespace graphmatch::internal::sim {

/// Such as "vertex a: beam", "edge a > b: on", or "edge a - b" for an anonymous feature.
inline std::string describe(const Graph& graph, bool directed, const Feature& feature) {
  const std::string source = graph.vertex_name(feature.source);
  const std::string element = feature.target
                                  ? "edge " + source + (directed ? " > " : " - ") + graph.vertex_name(*feature.target)
                                  : "vertex " + source;
  return feature.label.empty() ? element : element + ": " + feature.label;
}

inline std::vector<std::string> names_of(const Graph& graph, const std::vector<Vertex>& vertices) {
  std::vector<std::string> names;
  names.reserve(vertices.size());
  for (const Vertex v : vertices) names.push_back(graph.vertex_name(v));
  return names;
}

}  // namespace graphmatch::internal::sim

#pragma once

#include <graphmatch/applications/pictures/figure.hpp>
#include <graphmatch/instances/graph/graph_pair.hpp>

#include <string>

namespace graphmatch::internal::picture {

/// How one graph is shown.
struct Subject {
  std::string title;
  /// Draws what the graph stands for. If that gives nothing, Graphviz lays the graph out.
  std::function<std::optional<Figure>(const Panel&)> paint = {};
};

/// An SVG picture of one graph. These throw an OutputError if they need Graphviz and it is missing.
std::string draw_graph(const Graph& graph, const Subject& subject);

/// Both graphs side by side, with partners in one colour and under one number, shared edges bold, and splits and
/// differences marked. A large graph is cut to the surroundings of the match.
std::string draw_match(const GraphPair& graphs, const Mapping& mapping, const Subject& first, const Subject& second);

}  // namespace graphmatch::internal::picture

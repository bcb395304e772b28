#pragma once

#include <graphmatch/instances/graph/graph_pair.hpp>

#include <string>

namespace graphmatch::internal::picture {

/// An SVG picture of one graph, laid out by Graphviz. Without Graphviz these throw an OutputError.
std::string draw_graph(const Graph& graph, const std::string& title);

/// Both graphs side by side, with partners in one colour and under one number, shared edges bold, and splits and
/// differences marked. A large graph is cut to the surroundings of the match.
std::string draw_match(const GraphPair& graphs, const Mapping& mapping, const std::string& first_title,
                       const std::string& second_title);

}  // namespace graphmatch::internal::picture

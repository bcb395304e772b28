#pragma once

#include <graphmatch/instances/mapping.hpp>

#include <string>

namespace graphmatch::internal::sim {

struct Adaptation {
  Graph graph;
  /// Each difference between the initial and the final graph is a line in one of these, under their vertex names.
  std::vector<std::string> carried;
  /// With the reason. It also lists the current graph's own edges that were lost with a vertex.
  std::vector<std::string> not_carried;
};

/// Changes `current` as `initial` was changed into `final_graph` (Champin and Solnon, section 5.1), given a mapping
/// from the initial graph to each of the others. No graph may have parallel edges.
Adaptation adapt(const Graph& initial, const Graph& final_graph, const Graph& current, const Mapping& to_final,
                 const Mapping& to_current);

}  // namespace graphmatch::internal::sim

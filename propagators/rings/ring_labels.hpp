#pragma once

#include <graphmatch/instances/mapping.hpp>

#include <array>

namespace graphmatch::internal::rings {

/// The fields mean what they do in McsOptions.
struct RingRules {
  bool ring_matches_ring = false;
  bool complete_rings = false;
};

/// Two graphs with all that the rules say of single vertices and edges put into their labels, where every model's
/// classes and bounds enforce it. Vertices and edges keep their numbers.
///
/// For complete rings, two edges keep equal labels only if they lie alike on two rings that match, or are linked by a
/// chain of such pairs. Graphs with too many rings to list go without that.
struct RingLabels {
  RingLabels(const Graph& first, const Graph& second, LabelRule given, RingRules rules);

  std::array<Graph, 2> graphs;
  /// How they are to be compared.
  LabelRule rule;
};

}  // namespace graphmatch::internal::rings

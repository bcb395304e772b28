#pragma once

#include <graphmatch/instances/graph.hpp>

namespace graphmatch::internal {

/// An anchor is the only vertex of its colour, labels and degrees, so every automorphism fixes it. Once the colours
/// tell how each vertex is tied to the anchors, their edges can be dropped, and a graph often falls apart.
struct Anchors {
  /// By vertex. They do not depend on the numbering, and the automorphisms that keep them are the same as before.
  std::vector<int> colours;
  std::vector<char> is_anchor;
};

/// `colours` may be empty; `class_by_set` numbers the graph's label sets.
Anchors find_anchors(const Graph& graph, std::span<const int> class_by_set, std::span<const int> colours);

}  // namespace graphmatch::internal

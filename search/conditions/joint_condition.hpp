#pragma once

#include <graphmatch/instances/graph/graph_pair.hpp>
#include <graphmatch/search/conditions/comparer.hpp>

namespace graphmatch::internal::conditions {

/// A formula applied to two elements of the first graph, which are vertices or edges as its terms say. A constant
/// ignores its element.
struct Test {
  std::shared_ptr<const Comparer> comparer;
  int left;
  int right;

  /// Its edges, of which there may be none, one or two.
  std::vector<Edge> edges() const;
};

/// Which of the edges between the images of its ends an edge's image is.
enum class EdgeImage : std::uint8_t {
  every,           ///< Tests must hold for each of them, and so they hold if there is none.
  some,            ///< Any that matches it and is not the image of a parallel edge.
  some_either_way  ///< Likewise, and arcs may point back.
};

/// Tests as one condition on the images of all their vertices. They share one choice of images for their edges.
SideConstraints::Condition joint_condition(std::shared_ptr<const GraphPair> graphs, const std::vector<Test>& tests,
                                           EdgeImage rule);

}  // namespace graphmatch::internal::conditions

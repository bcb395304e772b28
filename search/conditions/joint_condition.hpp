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

/// The tests that name edges, in groups that share none. Parallel edges count as shared.
std::vector<std::vector<Test>> group_by_shared_edges(const GraphPair& graphs, const std::vector<Test>& tests);

class JointCondition;

/// The edges of the first graph whose images the joint conditions choose among several. An objective may use only a
/// choice that meets them.
class EdgeChoices {
 public:
  /// Of an edge of the first graph on one of the second.
  using Price = std::function<double(Edge, Edge)>;

  explicit EdgeChoices(const SideConstraints& constraints);

  /// In rising order, and with all that are parallel to them.
  const std::vector<Edge>& edges() const { return edges_; }
  /// Their least total price under a sorted mapping of all vertices; infinite if no choice meets the conditions.
  double least_price(const Mapping& mapping, const Price& price) const;

 private:
  std::vector<std::shared_ptr<const JointCondition>> groups_;
  std::vector<Edge> edges_;
};

}  // namespace graphmatch::internal::conditions

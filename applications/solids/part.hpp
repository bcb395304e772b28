#pragma once

#include <graphmatch/applications/solids/solid.hpp>
#include <graphmatch/instances/graph.hpp>
#include <graphmatch/support/cancellation.hpp>

namespace graphmatch::internal {

/// One step of a design: the volume that it adds or removes.
struct PartFeature {
  /// Unique in its part.
  std::string name;
  std::string type;
  Solid solid;
};

struct Part {
  std::string name;
  /// In the order of the history. For a CSG tree, its leaves from left to right: Cicirello's definition 2 joins each
  /// leaf to the leaves on its left that it meets, as definition 1 does for earlier features.
  std::vector<PartFeature> features;
  /// Solids that come this close may count as touching.
  double tolerance = 1e-6;
};

/// Cicirello's model dependency graph: a vertex for each feature, labelled by its type, and an arc from each feature
/// to every earlier one that it overlaps or touches; or an edge, for the undirected graph. May throw Cancelled.
Graph model_dependency_graph(const Part& part, bool directed, const Cancellation* cancellation = nullptr);

}  // namespace graphmatch::internal

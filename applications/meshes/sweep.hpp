#pragma once

#include <graphmatch/applications/meshes/mesh.hpp>
#include <graphmatch/instances/graph.hpp>
#include <graphmatch/support/cancellation.hpp>

namespace graphmatch::internal::meshes {

/// A Reeb graph, and where the mesh's points lie on it.
struct Skeleton {
  /// By vertex, its critical point.
  std::vector<int> points;
  /// From lower to higher.
  std::vector<Ends> arcs;
  /// By point: its arc, or for a point in a vertex, the number of arcs plus that vertex.
  std::vector<int> places;
};

/// The Reeb graph of the function that has these levels at the points, with its vertices in rising order. On a closed
/// orientable surface it has as many independent cycles as the genus, whatever the ties.
Skeleton sweep(const Mesh& mesh, const Sides& sides, std::span<const double> levels, const Cancellation& cancellation);

/// Without the branches that span no more than `noise` in level, and with the other arcs that are as short contracted.
/// The components and the independent cycles stay, as does the order of the vertices.
Skeleton without_noise(const Skeleton& skeleton, std::span<const double> levels, double noise,
                       const Cancellation& cancellation);

}  // namespace graphmatch::internal::meshes

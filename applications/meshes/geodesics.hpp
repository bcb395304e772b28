#pragma once

#include <graphmatch/applications/meshes/mesh.hpp>
#include <graphmatch/support/cancellation.hpp>

namespace graphmatch::internal::meshes {

/// By point, about its mean distance along the surface from the rest of its piece. `areas` is by point.
std::vector<double> mean_geodesic_distances(const Mesh& mesh, const Sides& sides, std::span<const double> areas,
                                            const Cancellation& cancellation);

}  // namespace graphmatch::internal::meshes

#pragma once

#include <graphmatch/applications/meshes/mesh.hpp>
#include <graphmatch/support/cancellation.hpp>

namespace graphmatch::internal::meshes {

/// Joins loose triangles into a surface. Points at one place become one, as do those on rims that all but coincide, and
/// sheets that touch only at a point are parted. Repeated and collapsed triangles go. The result does not depend on the
/// order or the orientation of the triangles.
void weld(Mesh& mesh, const Cancellation& cancellation);

/// Halves the sides that are long for a surface of that area, since a function is only sampled at the points.
void refine(Mesh& mesh, double area, const Cancellation& cancellation);

/// Appends a fan of triangles to each hole, and its middle to the points and their levels. Returns how many there are.
int close_holes(Mesh& mesh, const Sides& sides, std::vector<double>& levels);

}  // namespace graphmatch::internal::meshes

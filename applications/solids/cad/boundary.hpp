#pragma once

#include <graphmatch/applications/solids/point.hpp>

#include <cstdint>
#include <span>
#include <string>
#include <vector>

/// Parts from CAD files. All lengths are in millimetres.
namespace graphmatch::internal::cad {

enum class SurfaceKind : std::uint8_t { plane, cylinder, cone, sphere, torus, freeform };

struct Surface {
  SurfaceKind kind = SurfaceKind::freeform;
  /// The axis of a cylinder or a cone: a point on it, and its direction.
  Point origin = {};
  Point axis = {};
  /// Of a cylinder, a sphere, or the tube of a torus.
  double radius = 0;
  /// From the axis of a torus to the middle of its tube.
  double major_radius = 0;
  /// Between a cone and its axis, in radians.
  double half_angle = 0;
};

struct SurfacePoint {
  Point position = {};
  /// Of length 1 and out of the material, or 0 at a singular point.
  Point normal = {};
  /// The principal curvatures: positive where the material bulges, and the one of less magnitude first.
  std::array<double, 2> curvatures = {};

  bool is_regular() const { return normal != Point{}; }
};

/// The faces and edges of one solid as its file has them, sampled so that no CAD kernel is needed to compare them.
struct Boundary {
  struct Face {
    /// Its place among the faces of the solid, from 1.
    int number = 0;
    std::string name;
    Surface surface;
    double area = 0;
    SurfacePoint middle;
  };

  /// One face beside an edge.
  struct Side {
    int face = 0;
    /// Whether, seen from outside, the face lies to the left of the edge's direction.
    bool left = false;
    /// One for each of the edge's velocities.
    std::vector<SurfacePoint> points;
  };

  struct Edge {
    double length = 0;
    /// Points along it, with both ends.
    std::vector<Point> path;
    /// The curve's derivative, at even steps of its parameter.
    std::vector<Point> velocities;
    /// Two, but for the rim of an open surface, or a line where a solid touches itself.
    std::vector<Side> sides;
  };

  std::vector<Face> faces;
  std::vector<Edge> edges;
};

/// The plane, cylinder, cone, sphere or torus on which a grid of points lies, or else a free-form surface. Some
/// programs write every surface as a spline.
Surface recognised_surface(std::span<const SurfacePoint> grid);

}  // namespace graphmatch::internal::cad

#pragma once

#include <graphmatch/applications/solids/point.hpp>

#include <cstdint>
#include <vector>

namespace graphmatch::internal {

/// A convex solid, placed in space.
struct Solid {
  enum class Shape : std::uint8_t { box, cylinder, sphere, cone, hull };
  Shape shape = Shape::box;
  /// A box's lowest and highest corner, the ends of a cylinder's or cone's axis, a sphere's centre, a hull's points.
  std::vector<Point> points;
  /// A cone has `radius` at its first point and `top_radius` at its second.
  double radius = 0;
  double top_radius = 0;
  /// A turn, by the right-hand rule, about a line through the mean of the points.
  Point turn_axis = {0, 0, 1};
  double turn_degrees = 0;
};

/// A solid made ready for intersection tests: the convex hull of parallel discs, grown by a ball.
class ConvexBody {
 public:
  /// The solid has the points that its shape needs, and no axis of length 0.
  explicit ConvexBody(const Solid& solid);

  /// Whether the two overlap or touch. A gap of up to half the tolerance is contact, and one above the tolerance is
  /// not. A tolerance that rounding would swamp is raised to a billionth of the pair's size. Symmetric.
  bool touches(const ConvexBody& other, double tolerance) const;

  /// A point of the body that lies furthest in a direction of length 1.
  Point furthest(const Point& direction) const;
  const Point& centre() const { return centre_; }

 private:
  std::vector<std::array<double, 4>> discs_;  // centre, measured from centre_, and radius
  std::array<Point, 2> across_ = {};          // perpendicular directions of length 1 in the plane of the discs
  double ball_ = 0;
  Point centre_ = {};
  Point low_ = {};
  Point high_ = {};
};

}  // namespace graphmatch::internal

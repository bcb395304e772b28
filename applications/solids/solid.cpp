#include <graphmatch/applications/solids/solid.hpp>
#include <graphmatch/support/errors.hpp>

#include <ccd/ccd.h>
#include <dlfcn.h>

#include <algorithm>
#include <cmath>
#include <limits>
#include <numbers>
#include <tuple>

namespace graphmatch::internal {
namespace {

Point turned(const Point& offset, const Solid& solid) {
  if (solid.turn_degrees == 0) return offset;
  const Point axis = unit(solid.turn_axis);
  const double angle = std::fmod(solid.turn_degrees, 360) * std::numbers::pi / 180;
  return offset * std::cos(angle) + cross(axis, offset) * std::sin(angle) +
         axis * (dot(axis, offset) * (1 - std::cos(angle)));
}

std::vector<Point> corners_of(const Solid& solid) {
  if (solid.shape != Solid::Shape::box) return solid.points;
  std::vector<Point> corners(8);
  for (int corner = 0; corner < 8; ++corner) {
    for (int axis = 0; axis < 3; ++axis) corners[corner][axis] = solid.points[(corner >> axis) & 1][axis];
  }
  return corners;
}

// A body as libccd sees it. Contact is an intersection without volume, which no floating-point test decides, so the
// body is grown by a margin. libccd compares with fixed thresholds, so the pair is moved to the origin and scaled.
struct ScaledBody {
  const ConvexBody& body;
  Point origin;
  double scale;
  double margin;
  mutable int calls = 0;

  void store(const Point& point, ccd_vec3_t* result) const {
    const Point scaled = (point - origin) * scale;
    ccdVec3Set(result, scaled[0], scaled[1], scaled[2]);
  }

  static void centre(const void* object, ccd_vec3_t* result) {
    const auto& self = *static_cast<const ScaledBody*>(object);
    self.store(self.body.centre(), result);
  }

  static void support(const void* object, const ccd_vec3_t* given, ccd_vec3_t* result) {
    const auto& self = *static_cast<const ScaledBody*>(object);
    const Point direction = unit({given->v[0], given->v[1], given->v[2]});
    // Portal refinement has no limit on its steps; a point far behind ends it.
    const double margin = ++self.calls > most_calls ? -1e6 / self.scale : self.margin;
    self.store(self.body.furthest(direction) + direction * margin, result);
  }

  static constexpr int most_calls = 2000;
};

// Debian has libccd only as a shared library, and to link it would slow the start of every command.
struct Libccd {
  template <class Function>
  static Function find(const char* name) {
    static void* const library = dlopen("libccd.so.2", RTLD_NOW);
    void* const function = library == nullptr ? nullptr : dlsym(library, name);
    if (function == nullptr) throw Error("solids need the library libccd.so.2, which cannot be loaded");
    return reinterpret_cast<Function>(function);
  }

  decltype(&ccdFirstDirDefault) first_direction = find<decltype(first_direction)>("ccdFirstDirDefault");
  decltype(&ccdMPRIntersect) portal_test = find<decltype(portal_test)>("ccdMPRIntersect");
  decltype(&ccdGJKIntersect) simplex_test = find<decltype(simplex_test)>("ccdGJKIntersect");
};

bool grown_bodies_meet(const ConvexBody& one, const ConvexBody& other, double size, double tolerance) {
  constexpr double scaled_size = 1000;  // libccd's own tolerances are absolute
  constexpr double margin_share = 0.4;  // of the tolerance; the two margins together stay within it
  const ScaledBody first{one, one.centre(), scaled_size / size, margin_share * tolerance};
  const ScaledBody second{other, first.origin, first.scale, first.margin};
  static const Libccd libccd;
  ccd_t settings{};
  settings.first_dir = libccd.first_direction;
  settings.support1 = settings.support2 = ScaledBody::support;
  settings.center1 = settings.center2 = ScaledBody::centre;
  settings.mpr_tolerance = 0.1 * tolerance * first.scale;
  settings.max_iterations = ScaledBody::most_calls;
  if (libccd.portal_test(&first, &second, &settings) != 0) return true;
  if (first.calls <= ScaledBody::most_calls) return false;
  first.calls = second.calls = -ScaledBody::most_calls;
  return libccd.simplex_test(&first, &second, &settings) != 0;
}

}  // namespace

ConvexBody::ConvexBody(const Solid& solid) {
  for (const Point& point : solid.points) centre_ = centre_ + point * (1.0 / solid.points.size());
  for (const Point& corner : corners_of(solid)) {
    const Point offset = turned(corner - centre_, solid);
    discs_.push_back({offset[0], offset[1], offset[2], 0});
  }
  if (solid.shape == Solid::Shape::sphere) ball_ = solid.radius;
  if (solid.shape == Solid::Shape::cylinder || solid.shape == Solid::Shape::cone) {
    discs_[0][3] = solid.radius;
    discs_[1][3] = solid.shape == Solid::Shape::cone ? solid.top_radius : solid.radius;
    const Point axis = unit(turned(solid.points[1] - solid.points[0], solid));
    across_[0] = across(axis);
    across_[1] = cross(axis, across_[0]);
  }
  for (int axis = 0; axis < 3; ++axis) {
    Point direction = {};
    direction[axis] = 1;
    high_[axis] = furthest(direction)[axis];
    low_[axis] = furthest(direction * -1)[axis];
  }
}

Point ConvexBody::furthest(const Point& direction) const {
  const Point flat = {dot(direction, across_[0]), dot(direction, across_[1]), 0};
  const double spread = std::sqrt(dot(flat, flat));
  const Point outward = spread > 1e-100 ? (across_[0] * flat[0] + across_[1] * flat[1]) * (1 / spread) : Point{};
  Point best = {};
  double best_reach = -std::numeric_limits<double>::infinity();
  for (const auto& [x, y, z, radius] : discs_) {
    const Point rim = Point{x, y, z} + outward * radius;
    if (const double reach = dot(rim, direction); reach > best_reach) {
      best_reach = reach;
      best = rim;
    }
  }
  return centre_ + (best + direction * ball_);
}

bool ConvexBody::touches(const ConvexBody& other, double tolerance) const {
  double size = 0;
  double gap = 0;
  double distance_from_origin = 0;
  for (int axis = 0; axis < 3; ++axis) {
    size = std::max({size, high_[axis] - low_[axis], other.high_[axis] - other.low_[axis]});
    gap = std::max({gap, low_[axis] - other.high_[axis], other.low_[axis] - high_[axis]});
    distance_from_origin = std::max({distance_from_origin, std::abs(centre_[axis]), std::abs(other.centre_[axis])});
  }
  // A gap below these is rounding: in the test itself, in the coordinates, or near the smallest numbers.
  constexpr double share_of_size = 1e-9;
  constexpr double share_of_position = 1e-12;
  constexpr double least_tolerance = 1e-100;
  tolerance = std::max({tolerance, share_of_size * size, share_of_position * distance_from_origin, least_tolerance});
  if (gap > tolerance) return false;
  // One order for both callers, so that a gap near the tolerance is judged the same way round.
  const bool in_order =
      std::tie(centre_, discs_, across_, ball_) < std::tie(other.centre_, other.discs_, other.across_, other.ball_);
  return grown_bodies_meet(in_order ? *this : other, in_order ? other : *this, size + tolerance, tolerance);
}

}  // namespace graphmatch::internal

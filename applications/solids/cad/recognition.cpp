#include <graphmatch/applications/solids/cad/boundary.hpp>

#include <algorithm>
#include <optional>

namespace graphmatch::internal::cad {
namespace {

// Relative. An exact spline keeps this through a file's rounding; one that only comes close to the shape does not.
constexpr double precision = 1e-5;

using Grid = std::span<const SurfacePoint>;

bool nearly_equal(double a, double b) { return std::abs(a - b) <= precision * std::abs(b); }

template <class Distance>
Point furthest(const std::vector<Point>& points, const Distance& distance) {
  return *std::ranges::max_element(points, {}, distance);
}

Point furthest_from(const std::vector<Point>& points, const Point& from) {
  return furthest(points, [&](const Point& point) { return length_of(point - from); });
}

// Cylinders and cones are straight one way, and their centres of curvature the other way lie on the axis.
std::optional<Surface> as_cylinder_or_cone(Grid grid) {
  std::vector<Point> centres;
  for (const auto& [position, normal, curvatures] : grid) {
    if (std::abs(curvatures[0]) >= precision * std::abs(curvatures[1])) return std::nullopt;
    centres.push_back(position - normal * (1 / curvatures[1]));
  }
  const Point one_end = furthest_from(centres, centres[0]);
  const Point span = furthest_from(centres, one_end) - one_end;
  const Point axis = unit(span);
  const double radius = 1 / std::abs(grid[0].curvatures[1]);
  const double slope = dot(grid[0].normal, axis);
  for (std::size_t i = 0; i < grid.size(); ++i) {
    const bool on_axis = length_of(cross(centres[i] - one_end, axis)) <= precision * (radius + length_of(span));
    if (!on_axis || std::abs(dot(grid[i].normal, axis) - slope) > precision) return std::nullopt;
  }
  if (std::abs(slope) <= precision) return Surface{SurfaceKind::cylinder, one_end, axis, radius};
  return Surface{SurfaceKind::cone, one_end, axis, 0, 0, std::asin(std::min(std::abs(slope), 1.0))};
}

// A torus has one curvature that is the same everywhere, whose centres lie on a circle.
std::optional<Surface> as_torus(Grid grid, double curvature) {
  std::vector<Point> centres;
  for (const auto& [position, normal, curvatures] : grid) {
    if (curvature == 0 || !(nearly_equal(curvatures[0], curvature) || nearly_equal(curvatures[1], curvature))) {
      return std::nullopt;
    }
    centres.push_back(position - normal * (1 / curvature));
  }
  const Point corner = furthest_from(centres, centres[0]);
  const Point a = furthest_from(centres, corner) - corner;
  const Point b = furthest(centres, [&](const Point& point) { return length_of(cross(point - corner, a)); }) - corner;
  const Point normal = cross(a, b);
  if (length_of(normal) <= precision * dot(a, a)) return std::nullopt;
  const Point middle = corner + cross(b * dot(a, a) - a * dot(b, b), normal) * (0.5 / dot(normal, normal));
  const double major_radius = length_of(corner - middle);
  for (const Point& centre : centres) {
    const double miss = std::hypot(dot(centre - middle, unit(normal)), length_of(centre - middle) - major_radius);
    if (miss > precision * length_of(a)) return std::nullopt;
  }
  return Surface{.kind = SurfaceKind::torus, .radius = 1 / std::abs(curvature), .major_radius = major_radius};
}

}  // namespace

Surface recognised_surface(Grid grid) {
  if (grid.empty() || !std::ranges::all_of(grid, &SurfacePoint::is_regular)) return {};
  const SurfacePoint& first = grid[0];
  const auto faces_alike = [&](const SurfacePoint& point) {
    return length_of(point.normal - first.normal) <= precision;
  };
  if (std::ranges::all_of(grid, faces_alike)) return {.kind = SurfaceKind::plane};
  const double curvature = first.curvatures[1];
  const auto curves_alike = [&](const SurfacePoint& point) {
    return nearly_equal(point.curvatures[0], curvature) && nearly_equal(point.curvatures[1], curvature);
  };
  if (curvature != 0 && std::ranges::all_of(grid, curves_alike)) {
    return {.kind = SurfaceKind::sphere, .radius = 1 / std::abs(curvature)};
  }
  if (const auto surface = as_cylinder_or_cone(grid)) return *surface;
  if (const auto surface = as_torus(grid, curvature)) return *surface;
  return as_torus(grid, first.curvatures[0]).value_or(Surface());
}

}  // namespace graphmatch::internal::cad

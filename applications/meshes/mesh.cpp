#include <graphmatch/applications/meshes/mesh.hpp>

#include <algorithm>

namespace graphmatch::internal::meshes {

Point extents_of(const Mesh& mesh) {
  Point extents{};
  for (int axis = 0; axis < 3; ++axis) {
    const auto [low, high] = std::ranges::minmax(mesh.points, {}, [&](const Point& point) { return point[axis]; });
    extents[axis] = high[axis] - low[axis];
  }
  return extents;
}

std::vector<double> point_areas(const Mesh& mesh) {
  std::vector<double> areas(mesh.points.size(), 0);
  for (const Triangle& corners : mesh.triangles) {
    const Point& a = mesh.points[corners[0]];
    const Point& b = mesh.points[corners[1]];
    const Point& c = mesh.points[corners[2]];
    const auto along = [&](int i, int j) { return (b[i] - a[i]) * (c[j] - a[j]) - (b[j] - a[j]) * (c[i] - a[i]); };
    const double area = distance({along(1, 2), along(2, 0), along(0, 1)}, {}) / 2;
    for (const int corner : corners) areas[corner] += area / 3;
  }
  return areas;
}

Sides::Sides(const Mesh& mesh) : of_triangle(mesh.triangles.size()) {
  const int corners = 3 * static_cast<int>(mesh.triangles.size());
  const auto opposite = [&](int corner) -> std::pair<int, int> {
    const Triangle& triangle = mesh.triangles[corner / 3];
    return std::minmax(triangle[(corner + 1) % 3], triangle[(corner + 2) % 3]);
  };
  const Rows by_lower_end(mesh.points.size(), [&](const auto& add) {
    for (int corner = 0; corner < corners; ++corner) add(opposite(corner).first, corner);
  });
  std::vector<int> last_side_to(mesh.points.size(), -1);
  for (int low = 0; low < std::ssize(mesh.points); ++low) {
    const int first_side = count();
    for (const int corner : by_lower_end[low]) {
      const int high = opposite(corner).second;
      if (last_side_to[high] < first_side) {
        last_side_to[high] = count();
        ends.push_back({low, high});
      }
      of_triangle[corner / 3][corner % 3] = last_side_to[high];
    }
  }
  triangles = Rows(ends.size(), [&](const auto& add) {
    for (int corner = 0; corner < corners; ++corner) add(of_triangle[corner / 3][corner % 3], corner / 3);
  });
  at_point = Rows(mesh.points.size(), [&](const auto& add) {
    for (int side = 0; side < count(); ++side) {
      for (const int end : ends[side]) add(end, side);
    }
  });
}

}  // namespace graphmatch::internal::meshes

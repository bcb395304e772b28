#pragma once

#include <graphmatch/support/numbers/disjoint_sets.hpp>

#include <array>
#include <cmath>
#include <numeric>
#include <span>
#include <vector>

/// From a triangle mesh to its Reeb graph. A mesh has points, sides and triangles; a graph has vertices and arcs.
namespace graphmatch::internal::meshes {

using Point = std::array<double, 3>;
using Triangle = std::array<int, 3>;

struct Mesh {
  std::vector<Point> points;
  std::vector<Triangle> triangles;
};

inline double distance(const Point& p, const Point& q) {
  return std::sqrt((p[0] - q[0]) * (p[0] - q[0]) + (p[1] - q[1]) * (p[1] - q[1]) + (p[2] - q[2]) * (p[2] - q[2]));
}

inline Point between(const Point& p, const Point& q, double share) {
  return {p[0] + share * (q[0] - p[0]), p[1] + share * (q[1] - p[1]), p[2] + share * (q[2] - p[2])};
}

/// The sides of the box round the points, of which there must be one.
Point extents_of(const Mesh& mesh);
/// By point, a third of the area of its triangles.
std::vector<double> point_areas(const Mesh& mesh);

/// Lists of numbers, side by side in one array.
class Rows {
 public:
  Rows() = default;
  /// `list(add)` is called twice, and calls add(row, number) for each entry.
  template <class List>
  Rows(std::size_t count, const List& list) : starts_(count + 2, 0) {
    list([&](int row, int) { ++starts_[row + 2]; });
    std::partial_sum(starts_.begin(), starts_.end(), starts_.begin());
    numbers_.resize(starts_.back());
    list([&](int row, int number) { numbers_[starts_[row + 1]++] = number; });
  }

  std::span<const int> operator[](int row) const {
    return {numbers_.data() + starts_[row], numbers_.data() + starts_[row + 1]};
  }

 private:
  std::vector<int> starts_;
  std::vector<int> numbers_;
};

/// The distinct sides of a mesh's triangles.
struct Sides {
  explicit Sides(const Mesh& mesh);

  int count() const { return static_cast<int>(ends.size()); }
  bool is_rim(int side) const { return triangles[side].size() == 1; }
  int other_end(int side, int point) const { return ends[side][0] + ends[side][1] - point; }

  std::vector<std::array<int, 2>> ends;
  /// Side i of a triangle lies opposite its corner i.
  std::vector<std::array<int, 3>> of_triangle;
  Rows triangles;
  Rows at_point;
};

}  // namespace graphmatch::internal::meshes

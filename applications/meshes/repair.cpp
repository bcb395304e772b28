#include <graphmatch/applications/meshes/repair.hpp>

#include <algorithm>
#include <cstdint>
#include <map>
#include <unordered_map>
#include <utility>

namespace graphmatch::internal::meshes {
namespace {

void renumber(Mesh& mesh, const std::vector<int>& numbers) {
  for (Triangle& triangle : mesh.triangles) {
    for (int& corner : triangle) corner = numbers[corner];
    std::ranges::sort(triangle);
  }
  std::erase_if(mesh.triangles, [](const Triangle& t) { return t[0] == t[1] || t[1] == t[2]; });
  std::sort(mesh.triangles.begin(), mesh.triangles.end());
  mesh.triangles.erase(std::unique(mesh.triangles.begin(), mesh.triangles.end()), mesh.triangles.end());
}

void join_equal_points(Mesh& mesh) {
  std::vector<std::pair<Point, int>> sorted;
  std::vector<int> numbers(mesh.points.size(), -1);
  for (const Triangle& triangle : mesh.triangles) {
    for (const int corner : triangle) {
      if (std::exchange(numbers[corner], 0) < 0) sorted.emplace_back(mesh.points[corner], corner);
    }
  }
  std::sort(sorted.begin(), sorted.end());
  mesh.points.clear();
  for (const auto& [point, number] : sorted) {
    if (mesh.points.empty() || mesh.points.back() != point) mesh.points.push_back(point);
    numbers[number] = static_cast<int>(mesh.points.size()) - 1;
  }
  renumber(mesh, numbers);
}

// Only on rims, so that the fine detail of a closed surface is never lost.
void join_near_points(Mesh& mesh, const Cancellation& cancellation) {
  constexpr double share_of_diagonal = 1e-5;  // text files keep about six digits
  const double tolerance = share_of_diagonal * distance(extents_of(mesh), {});
  const Sides sides(mesh);
  using Cell = std::array<int, 3>;
  std::multimap<Cell, int> kept;
  std::vector<int> numbers(mesh.points.size());
  for (int point = 0; point < std::ssize(numbers); ++point) {
    numbers[point] = point;
    if (std::ranges::none_of(sides.at_point[point], [&](int side) { return sides.is_rim(side); })) continue;
    cancellation.throw_if_requested();
    Cell cell{};
    for (int axis = 0; axis < 3; ++axis) {
      cell[axis] = static_cast<int>(std::floor((mesh.points[point][axis] - mesh.points[0][axis]) / tolerance));
    }
    for (int column = 0; column < 9 && numbers[point] == point; ++column) {
      const int x = cell[0] + column / 3 - 1;
      const int y = cell[1] + column % 3 - 1;
      const Cell last{x, y, cell[2] + 1};
      for (auto near = kept.lower_bound({x, y, cell[2] - 1}); near != kept.end() && near->first <= last; ++near) {
        if (distance(mesh.points[near->second], mesh.points[point]) <= tolerance) numbers[point] = near->second;
      }
    }
    if (numbers[point] == point) kept.emplace(cell, point);
  }
  renumber(mesh, numbers);
}

// Each fan of triangles round a point gets a point of its own.
void part_fans(Mesh& mesh) {
  const Sides sides(mesh);
  DisjointSets fans(3 * mesh.triangles.size());
  const auto corner_at = [&](int triangle, int point) {
    const Triangle& corners = mesh.triangles[triangle];
    return 3 * triangle + static_cast<int>(std::ranges::find(corners, point) - corners.begin());
  };
  for (int side = 0; side < sides.count(); ++side) {
    for (const int triangle : sides.triangles[side].subspan(1)) {
      for (const int end : sides.ends[side]) {
        fans.unite(corner_at(triangle, end), corner_at(sides.triangles[side][0], end));
      }
    }
  }
  std::vector<Point> points;
  std::vector<int> numbers(3 * mesh.triangles.size(), -1);
  for (int corner = 0; corner < std::ssize(numbers); ++corner) {
    int& point = mesh.triangles[corner / 3][corner % 3];
    int& number = numbers[fans.find(corner)];
    if (number < 0) {
      number = static_cast<int>(points.size());
      points.push_back(mesh.points[point]);
    }
    point = number;
  }
  mesh.points = std::move(points);
}

// False, with nothing changed, if that would add too many points.
bool halve_sides_longer_than(double longest, Mesh& mesh) {
  constexpr std::size_t most_added = 20'000;  // the slivers of a CAD export would need far more
  const std::size_t points_before = mesh.points.size();
  std::unordered_map<std::uint64_t, int> middles;
  std::vector<Triangle> finished;
  std::vector<Triangle> open(mesh.triangles.rbegin(), mesh.triangles.rend());
  while (!open.empty() && middles.size() <= most_added) {
    const Triangle triangle = open.back();
    open.pop_back();
    std::array<double, 3> lengths{};
    for (int i = 0; i < 3; ++i) lengths[i] = distance(mesh.points[triangle[i]], mesh.points[triangle[(i + 1) % 3]]);
    const auto i = std::ranges::max_element(lengths) - lengths.begin();
    if (lengths[i] <= longest) {
      finished.push_back(triangle);
      continue;
    }
    const auto [p, q] = std::minmax(triangle[i], triangle[(i + 1) % 3]);
    const auto [middle, is_new] = middles.try_emplace(static_cast<std::uint64_t>(p) << 32 | q, mesh.points.size());
    if (is_new) mesh.points.push_back(between(mesh.points[p], mesh.points[q], 0.5));
    for (const int end : {p, q}) open.push_back({end, middle->second, triangle[(i + 2) % 3]});
  }
  if (open.empty()) {
    mesh.triangles = std::move(finished);
  } else {
    mesh.points.resize(points_before);
  }
  return open.empty();
}

}  // namespace

void weld(Mesh& mesh, const Cancellation& cancellation) {
  join_equal_points(mesh);
  cancellation.throw_if_requested();
  if (!mesh.triangles.empty()) join_near_points(mesh, cancellation);
  cancellation.throw_if_requested();
  part_fans(mesh);
}

void refine(Mesh& mesh, double area, const Cancellation& cancellation) {
  constexpr double sides_across = 24;  // gives a few thousand triangles
  double longest = std::sqrt(area) / sides_across;
  while (!halve_sides_longer_than(longest, mesh)) {
    cancellation.throw_if_requested();
    longest *= 2;
  }
}

int close_holes(Mesh& mesh, const Sides& sides, std::vector<double>& levels) {
  DisjointSets rims(mesh.points.size());
  for (int side = 0; side < sides.count(); ++side) {
    if (sides.is_rim(side)) rims.unite(sides.ends[side][0], sides.ends[side][1]);
  }
  std::map<int, std::vector<int>> holes;
  for (int side = 0; side < sides.count(); ++side) {
    if (sides.is_rim(side)) holes[rims.find(sides.ends[side][0])].push_back(side);
  }
  for (const auto& [name, rim] : holes) {
    Point middle{};
    double level = 0;
    double seen = 0;
    for (const int side : rim) {
      const auto [p, q] = sides.ends[side];
      mesh.triangles.push_back({p, q, static_cast<int>(mesh.points.size())});
      middle = between(middle, between(mesh.points[p], mesh.points[q], 0.5), 1 / ++seen);
      level += ((levels[p] + levels[q]) / 2 - level) / seen;
    }
    mesh.points.push_back(middle);
    levels.push_back(level);
  }
  return static_cast<int>(holes.size());
}

}  // namespace graphmatch::internal::meshes

#include <graphmatch/applications/meshes/sweep.hpp>

#include <algorithm>
#include <tuple>
#include <utility>

namespace graphmatch::internal::meshes {
namespace {

// Takes the points in rising order. A contour, which is a connected part of a level set, is known by the sides that it
// crosses, and each of those holds the contour's arc.
class Sweep {
 public:
  Sweep(const Mesh& mesh, const Sides& sides, std::span<const double> levels)
      : sides_(sides),
        order_(mesh.points.size()),
        ranks_(mesh.points.size()),
        wedges_(sides.count()),
        arc_of_side_(sides.count(), no_edge) {
    // Ties are broken as if the surface were tilted a little, so that a flat face has few critical points.
    std::vector<std::tuple<double, double, int>> keys;
    for (int point = 0; point < std::ssize(order_); ++point) {
      const auto& [x, y, z] = mesh.points[point];
      keys.emplace_back(levels[point], x + 0.618 * y + 0.271 * z, point);
    }
    std::sort(keys.begin(), keys.end());
    for (int rank = 0; rank < std::ssize(keys); ++rank) ranks_[order_[rank] = std::get<2>(keys[rank])] = rank;
    skeleton_.places.resize(order_.size());
  }

  Skeleton run(const Cancellation& cancellation) && {
    for (const int point : order_) {
      cancellation.throw_if_requested();
      survey(point);
      if (lower_wedges_ == 1 && upper_wedges_ == 1) {
        const int arc = skeleton_.places[point] = arc_of_side_[lower_[0]];
        for (const int side : upper_) arc_of_side_[side] = arc;
      } else {
        pass_critical(point);
      }
    }
    return std::move(skeleton_);
  }

 private:
  // A wedge is a run of neighbouring sides round the point that all lead down, or all up.
  void survey(int point) {
    lower_.clear();
    upper_.clear();
    const auto leads_down = [&](int side) { return ranks_[sides_.other_end(side, point)] < ranks_[point]; };
    for (const int side : sides_.at_point[point]) {
      (leads_down(side) ? lower_ : upper_).push_back(side);
      wedges_.isolate(side);
    }
    lower_wedges_ = static_cast<int>(lower_.size());
    upper_wedges_ = static_cast<int>(upper_.size());
    for (const int side : sides_.at_point[point]) {
      for (const int triangle : sides_.triangles[side]) {
        for (const int next : sides_.of_triangle[triangle]) {
          if (next <= side || (sides_.ends[next][0] != point && sides_.ends[next][1] != point)) continue;
          if (leads_down(next) != leads_down(side) || !wedges_.unite(next, side)) continue;
          --(leads_down(side) ? lower_wedges_ : upper_wedges_);
        }
      }
    }
  }

  void pass_critical(int point) {
    std::vector<Ends>& arcs = skeleton_.arcs;
    const Vertex vertex = add_vertex(point);
    int ended = 0;
    for (const int side : lower_) ended += std::exchange(arcs[arc_of_side_[side]].target, vertex) != vertex ? 1 : 0;
    const int first_arc = static_cast<int>(arcs.size());
    for (const int side : upper_) {
      if (arc_of_side_[side] >= first_arc) continue;
      follow_contour(side, ranks_[point], static_cast<int>(arcs.size()));
      arcs.push_back({vertex, vertex});
    }
    skeleton_.places[point] = arc_of_side_[upper_.empty() ? lower_[0] : upper_[0]];

    // A contour may split and join again within one multiple saddle. Euler's formula tells how often, and the saddle is
    // then unfolded into two with a cycle for each time.
    const int begun = static_cast<int>(arcs.size()) - first_arc;
    const int handles = (upper_wedges_ + 1 - ended - begun) / 2;
    const auto has_two_triangles = [&](int side) { return sides_.triangles[side].size() == 2; };
    if (handles <= 0 || !std::ranges::all_of(sides_.at_point[point], has_two_triangles)) return;
    const Vertex upper = add_vertex(point);
    for (int arc = first_arc; arc < first_arc + begun; ++arc) arcs[arc] = {upper, upper};
    arcs.insert(arcs.end(), handles + 1, {vertex, upper});
  }

  Vertex add_vertex(int point) {
    skeleton_.points.push_back(point);
    return static_cast<Vertex>(skeleton_.points.size()) - 1;
  }

  // At the level just above that rank.
  void follow_contour(int start, int rank, int arc) {
    arc_of_side_[start] = arc;
    for (open_.assign(1, start); !open_.empty();) {
      const int side = open_.back();
      open_.pop_back();
      for (const int triangle : sides_.triangles[side]) {
        for (const int next : sides_.of_triangle[triangle]) {
          const auto [p, q] = sides_.ends[next];
          if (arc_of_side_[next] == arc || (ranks_[p] > rank) == (ranks_[q] > rank)) continue;
          arc_of_side_[next] = arc;
          open_.push_back(next);
        }
      }
    }
  }

  const Sides& sides_;
  std::vector<int> order_;
  std::vector<int> ranks_;
  DisjointSets wedges_;
  std::vector<int> arc_of_side_;
  std::vector<int> lower_;
  std::vector<int> upper_;
  int lower_wedges_ = 0;
  int upper_wedges_ = 0;
  std::vector<int> open_;
  Skeleton skeleton_;
};

}  // namespace

Skeleton sweep(const Mesh& mesh, const Sides& sides, std::span<const double> levels, const Cancellation& cancellation) {
  return Sweep(mesh, sides, levels).run(cancellation);
}

}  // namespace graphmatch::internal::meshes

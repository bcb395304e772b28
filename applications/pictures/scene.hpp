#pragma once

#include <graphmatch/applications/pictures/surface.hpp>

namespace graphmatch::internal::picture {

/// Where a surface is seen from, in radians: round the z axis from the negative y axis, and above the horizon.
struct Camera {
  double azimuth;
  double elevation;
};

/// A surface in parallel projection on a grid of samples, and what hides what in it.
class Scene {
 public:
  /// In samples: to the right, down, and towards the eye.
  using Place = std::array<double, 3>;
  static constexpr int no_triangle = -1;

  /// The longer side of the grid has about `samples`. The surface must outlive the scene.
  Scene(const Surface& surface, Camera camera, int samples);

  int width() const { return width_; }
  int height() const { return height_; }
  const Place& place(int point) const { return places_[point]; }
  int triangle_at(int x, int y) const { return nearest_[y * width_ + x]; }
  /// For a place on the surface.
  bool is_visible(const Place& place) const;

  /// The triangles that can be seen, in layers such that each hides only those of earlier layers. Sorting by depth
  /// would not do, since a part's triangles are long and thin.
  std::vector<std::vector<int>> layers() const;

 private:
  void project(Camera camera, int samples);
  template <class Visit>
  void for_each_sample(int triangle, const Visit& visit) const;
  std::vector<int> triangles_hiding(int triangle) const;

  const Surface& surface_;
  std::vector<Place> places_;
  int width_ = 0;
  int height_ = 0;
  std::vector<int> nearest_;  // by sample
  std::vector<double> depths_;
};

}  // namespace graphmatch::internal::picture

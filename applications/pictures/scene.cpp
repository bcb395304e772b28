#include <graphmatch/applications/pictures/scene.hpp>

#include <algorithm>
#include <cmath>
#include <limits>

namespace graphmatch::internal::picture {
namespace {

constexpr double far_away = -std::numeric_limits<double>::infinity();
constexpr int rim = 2;  // empty samples round the surface, so that each of its samples has neighbours

}  // namespace

template <class Visit>
void Scene::for_each_sample(int triangle, const Visit& visit) const {
  const auto [i, j, k] = surface_.triangles[triangle];
  const Place& a = places_[i];
  const Place& b = places_[j];
  const Place& c = places_[k];
  const double area = (b[0] - a[0]) * (c[1] - a[1]) - (b[1] - a[1]) * (c[0] - a[0]);
  if (std::abs(area) < 1e-9) return;
  const auto [left, right] = std::minmax({a[0], b[0], c[0]});
  const auto [top, bottom] = std::minmax({a[1], b[1], c[1]});
  for (int y = static_cast<int>(std::ceil(top)); y <= bottom; ++y) {
    for (int x = static_cast<int>(std::ceil(left)); x <= right; ++x) {
      const double of_b = ((x - a[0]) * (c[1] - a[1]) - (y - a[1]) * (c[0] - a[0])) / area;
      const double of_c = ((b[0] - a[0]) * (y - a[1]) - (b[1] - a[1]) * (x - a[0])) / area;
      if (std::min({of_b, of_c, 1 - of_b - of_c}) < -1e-9) continue;
      visit(y * width_ + x, a[2] + of_b * (b[2] - a[2]) + of_c * (c[2] - a[2]));
    }
  }
}

Scene::Scene(const Surface& surface, Camera camera, int samples) : surface_(surface) {
  project(camera, samples);
  nearest_.assign(width_ * height_, no_triangle);
  depths_.assign(nearest_.size(), far_away);
  for (int triangle = 0; triangle < std::ssize(surface.triangles); ++triangle) {
    for_each_sample(triangle, [&](int sample, double depth) {
      if (depth <= depths_[sample]) return;
      depths_[sample] = depth;
      nearest_[sample] = triangle;
    });
  }
}

void Scene::project(Camera camera, int samples) {
  const double sin_round = std::sin(camera.azimuth);
  const double cos_round = std::cos(camera.azimuth);
  const double sin_up = std::sin(camera.elevation);
  const double cos_up = std::cos(camera.elevation);
  for (const auto& [x, y, z] : surface_.points) {
    const double towards = x * sin_round - y * cos_round;
    places_.push_back({x * cos_round + y * sin_round, towards * sin_up - z * cos_up, towards * cos_up + z * sin_up});
  }
  Place low = places_.empty() ? Place{} : places_[0];
  Place high = low;
  for (const Place& place : places_) {
    for (int axis = 0; axis < 3; ++axis) {
      low[axis] = std::min(low[axis], place[axis]);
      high[axis] = std::max(high[axis], place[axis]);
    }
  }
  const double extent = std::max({high[0] - low[0], high[1] - low[1], std::numeric_limits<double>::min()});
  const auto scaled = [&](double value, int axis) { return rim + (value - low[axis]) / extent * samples; };
  for (Place& place : places_) place = {scaled(place[0], 0), scaled(place[1], 1), scaled(place[2], 2)};
  width_ = static_cast<int>(scaled(high[0], 0)) + rim + 1;
  height_ = static_cast<int>(scaled(high[1], 1)) + rim + 1;
}

bool Scene::is_visible(const Place& place) const {
  constexpr double tolerance = 3;  // the bottom of a crease is further away than the samples round it
  const int sample = static_cast<int>(place[1]) * width_ + static_cast<int>(place[0]);
  return place[2] + tolerance >=
         std::min({depths_[sample], depths_[sample + 1], depths_[sample + width_], depths_[sample + width_ + 1]});
}

std::vector<int> Scene::triangles_hiding(int triangle) const {
  constexpr double tolerance = 1e-3;  // neighbours meet at one depth
  std::vector<int> hiding;
  for_each_sample(triangle, [&](int sample, double depth) {
    if (depth + tolerance >= depths_[sample]) return;
    if (hiding.empty() || hiding.back() != nearest_[sample]) hiding.push_back(nearest_[sample]);
  });
  return hiding;
}

std::vector<std::vector<int>> Scene::layers() const {
  std::vector<bool> waits(surface_.triangles.size(), false);
  std::vector<std::pair<double, int>> farthest_first;
  for (std::size_t sample = 0; sample < nearest_.size(); ++sample) {
    if (nearest_[sample] == no_triangle || waits[nearest_[sample]]) continue;
    waits[nearest_[sample]] = true;
    farthest_first.emplace_back(depths_[sample], nearest_[sample]);
  }
  std::ranges::sort(farthest_first);
  std::vector<int> hidden_count(waits.size(), 0);
  for (const auto& [depth, triangle] : farthest_first) {
    for (const int other : triangles_hiding(triangle)) ++hidden_count[other];
  }

  std::vector<std::vector<int>> layers;
  std::vector<int> ready;
  const auto release = [&](int triangle) {
    if (waits[triangle]) ready.push_back(triangle);
    waits[triangle] = false;
  };
  for (const auto& [depth, triangle] : farthest_first) {
    if (hidden_count[triangle] == 0) release(triangle);
  }
  // Triangles that cut through each other have no right order.
  for (const auto& [depth, farthest] : farthest_first) {
    if (ready.empty()) release(farthest);
    while (!ready.empty()) {
      layers.emplace_back().swap(ready);
      for (const int triangle : layers.back()) {
        for (const int other : triangles_hiding(triangle)) {
          if (--hidden_count[other] == 0) release(other);
        }
      }
    }
  }
  return layers;
}

}  // namespace graphmatch::internal::picture

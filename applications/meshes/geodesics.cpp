#include <graphmatch/applications/meshes/geodesics.hpp>

#include <algorithm>
#include <limits>

namespace graphmatch::internal::meshes {
namespace {

constexpr float unreached = std::numeric_limits<float>::infinity();

// Shortest paths along the sides, and straight across each side from one opposite corner to the other. Along the sides
// alone they would be up to two fifths too long, depending on their direction.
class Paths {
 public:
  Paths(const Mesh& mesh, const Sides& sides) : starts_{0} {
    double total = 0;
    for (const auto& [p, q] : sides.ends) total += distance(mesh.points[p], mesh.points[q]);
    unit_ = total / sides.count() / buckets_a_side;
    std::vector<Link> links;
    for (int side = 0; side < sides.count(); ++side) list_links(mesh, sides, side, links);
    const Rows at_point(mesh.points.size(), [&](const auto& add) {
      for (int link = 0; link < std::ssize(links); ++link) {
        for (const int end : links[link].ends) add(end, link);
      }
    });
    steps_.reserve(2 * links.size());
    for (int point = 0; point < std::ssize(mesh.points); ++point) {
      for (const int link : at_point[point]) {
        steps_.push_back(
            {links[link].ends[0] + links[link].ends[1] - point, static_cast<float>(links[link].length / unit_)});
      }
      starts_.push_back(steps_.size());
    }
  }

  /// The length that a distance of 1 stands for.
  double unit() const { return unit_; }

  /// Lowers the distances of the points that are nearer to the source, and visits those, maybe more than once.
  template <class Visit>
  void spread(int source, std::vector<float>& distances, const Visit& visit) {
    std::size_t end = 0;
    const auto reach = [&](int point, float distance) {
      const auto bucket = static_cast<std::size_t>(distance);
      if (bucket >= buckets_.size()) buckets_.resize(2 * bucket + 1);
      buckets_[bucket].push_back({point, distance});
      distances[point] = distance;
      end = std::max(end, bucket + 1);
    };
    reach(source, 0);
    for (std::size_t bucket = 0; bucket < end; ++bucket) {
      for (std::size_t next = 0; next < buckets_[bucket].size(); ++next) {
        const auto [point, distance] = buckets_[bucket][next];
        if (distance > distances[point]) continue;
        visit(point);
        for (std::size_t i = starts_[point]; i < starts_[point + 1]; ++i) {
          const float further = distance + steps_[i].length;
          if (further < distances[steps_[i].point]) reach(steps_[i].point, further);
        }
      }
      buckets_[bucket].clear();
    }
  }

 private:
  // Buckets are quicker than a heap. With this many to a mean side, few points are taken twice.
  static constexpr double buckets_a_side = 4;

  struct Link {
    std::array<int, 2> ends;
    double length;
  };
  struct Step {
    int point;
    float length;
  };

  static void list_links(const Mesh& mesh, const Sides& sides, int side, std::vector<Link>& links) {
    const auto [p, q] = sides.ends[side];
    const double base = distance(mesh.points[p], mesh.points[q]);
    links.push_back({{p, q}, base});
    if (sides.triangles[side].size() != 2 || base == 0) return;
    // The two triangles are laid flat, with the side on the x axis.
    std::array<int, 2> tips{};
    std::array<double, 2> x{};
    std::array<double, 2> y{};
    for (int i = 0; i < 2; ++i) {
      const Triangle& corners = mesh.triangles[sides.triangles[side][i]];
      tips[i] = corners[0] + corners[1] + corners[2] - p - q;
      const double from_p = distance(mesh.points[tips[i]], mesh.points[p]);
      const double from_q = distance(mesh.points[tips[i]], mesh.points[q]);
      x[i] = (from_p * from_p - from_q * from_q + base * base) / (2 * base);
      y[i] = std::sqrt(std::max(0.0, from_p * from_p - x[i] * x[i]));
    }
    const double crossing = x[0] * y[1] + x[1] * y[0];
    if (crossing > 0 && crossing < base * (y[0] + y[1])) {
      links.push_back({tips, distance({x[0], y[0], 0}, {x[1], -y[1], 0})});
    }
  }

  double unit_;
  std::vector<std::size_t> starts_;
  std::vector<Step> steps_;
  std::vector<std::vector<Step>> buckets_;
};

// The mean is taken over landmarks that are spread evenly, each weighted by the area that is nearest to it.
class Averaging {
 public:
  Averaging(const Mesh& mesh, const Sides& sides, std::span<const double> areas, const Cancellation& cancellation)
      : paths_(mesh, sides),
        areas_(areas),
        cancellation_(cancellation),
        distances_(areas.size(), unreached),
        nearest_landmark_(areas.size(), 0),
        means_(areas.size(), 0) {}

  std::vector<double> means() && {
    std::vector<bool> seen(areas_.size(), false);
    for (int start = 0; start < std::ssize(seen); ++start) {
      if (seen[start]) continue;
      piece_.clear();
      paths_.spread(start, distances_, [&](int point) {
        if (!seen[point]) piece_.push_back(point);
        seen[point] = true;
      });
      average_over(landmarks());
    }
    return std::move(means_);
  }

 private:
  // Each leaves a dent in the mean, and with this many the dents are well below the usual noise.
  static constexpr std::size_t most_landmarks = 48;

  int farthest() const {
    return *std::ranges::max_element(piece_, {}, [&](int point) { return distances_[point]; });
  }

  void forget_distances() {
    cancellation_.throw_if_requested();
    for (const int point : piece_) distances_[point] = unreached;
  }

  std::vector<int> landmarks() {
    std::vector<int> chosen;
    int next = farthest();
    forget_distances();
    for (; chosen.size() < most_landmarks && distances_[next] > 0; next = farthest()) {
      paths_.spread(next, distances_, [&](int point) { nearest_landmark_[point] = static_cast<int>(chosen.size()); });
      chosen.push_back(next);
    }
    return chosen;
  }

  void average_over(const std::vector<int>& landmarks) {
    std::vector<double> weights(landmarks.size(), 0);
    for (const int point : piece_) weights[nearest_landmark_[point]] += areas_[point];
    const double area = std::accumulate(weights.begin(), weights.end(), 0.0);
    for (std::size_t i = 0; i < landmarks.size() && area > 0; ++i) {
      forget_distances();
      paths_.spread(landmarks[i], distances_, [](int) {});
      const double factor = weights[i] / area * paths_.unit();
      for (const int point : piece_) means_[point] += factor * distances_[point];
    }
  }

  Paths paths_;
  std::span<const double> areas_;
  const Cancellation& cancellation_;
  std::vector<int> piece_;
  std::vector<float> distances_;
  std::vector<int> nearest_landmark_;
  std::vector<double> means_;
};

}  // namespace

std::vector<double> mean_geodesic_distances(const Mesh& mesh, const Sides& sides, std::span<const double> areas,
                                            const Cancellation& cancellation) {
  return Averaging(mesh, sides, areas, cancellation).means();
}

}  // namespace graphmatch::internal::meshes

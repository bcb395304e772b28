#include <graphmatch/propagators/sub/network/regions.hpp>

#include <algorithm>
#include <utility>

namespace graphmatch::internal::sub {
namespace {

class RegionMeter {
 public:
  explicit RegionMeter(const Adjacency& rows) : rows_(rows), seen_from_(rows.start.size(), -1) {}

  // The neighbour-degree sum, then the number of vertices within 1, 2, ... steps, for as long as it grows. The search
  // ends at `depth` steps or `enough` vertices, past which nothing is compared.
  std::vector<int> measure(Vertex source, std::size_t depth, std::size_t enough) {
    std::vector<int> figures{0};
    for (const Vertex v : rows_.neighbours_of(source)) figures[0] += static_cast<int>(rows_.neighbours_of(v).size());
    queue_.assign(1, source);
    seen_from_[source] = source;
    for (std::size_t head = 0; head < queue_.size() && figures.size() <= depth;) {
      for (const std::size_t end = queue_.size(); head < end; ++head) {
        for (const Vertex v : rows_.neighbours_of(queue_[head])) {
          if (queue_.size() < enough && std::exchange(seen_from_[v], source) != source) queue_.push_back(v);
        }
      }
      if (head < queue_.size() || figures.size() == 1) figures.push_back(static_cast<int>(queue_.size()));
    }
    return figures;
  }

 private:
  const Adjacency& rows_;
  std::vector<Vertex> seen_from_;
  std::vector<Vertex> queue_;
};

bool region_fits(const std::vector<int>& needed, const std::vector<int>& offered) {
  for (std::size_t k = 0; k < needed.size(); ++k) {
    if (offered[std::min(k, offered.size() - 1)] < needed[k]) return false;
  }
  return true;
}

}  // namespace

void filter_by_regions(const Shape& shape, bool tight, Candidates& candidates, const Cancellation& stop) {
  if (!candidates.separate()) return;
  const int size = candidates.pattern_size();
  RegionMeter pattern(shape.pattern);
  std::vector<std::vector<int>> needed;
  std::size_t diameter = 1;
  for (Vertex a = 0; a < size; ++a) {
    stop.throw_if_requested();
    needed.push_back(pattern.measure(a, size, size));
    diameter = std::max(diameter, needed.back().size() - 1);
  }
  RegionMeter target(shape.target);
  std::vector<std::vector<int>> offered(shape.target.start.size());
  for (Vertex a = 0; a < size; ++a) {
    candidates.keep_if(a, [&](Vertex x) {
      stop.throw_if_requested();
      if (offered[x].empty()) offered[x] = target.measure(x, diameter, size);
      return tight ? needed[a] == offered[x] : region_fits(needed[a], offered[x]);
    });
  }
}

}  // namespace graphmatch::internal::sub

#include <graphmatch/propagators/sub/network/region_density.hpp>
#include <graphmatch/support/bits/cpu.hpp>

namespace graphmatch::internal::sub {
namespace {

// In most graphs a wider region is nearly the whole, and tells nothing.
constexpr int greatest_radius = 4;
constexpr std::size_t most_bytes = std::size_t{128} << 20;

int radius_that_fits(const Graph& pattern, const Graph& target) {
  const std::size_t size = std::max(pattern.vertex_count(), target.vertex_count());
  const std::size_t bytes = (target.directed() ? 2 : 1) * size * size / 8;
  return static_cast<int>(std::min<std::size_t>(greatest_radius, most_bytes / (bytes + 1)));
}

void unite(bits::Word* set, const bits::Word* other, int words) {
  for (int i = 0; i < words; ++i) set[i] |= other[i];
}

// The regions that are one step wider than the given ones, or of radius 1.
bits::Matrix widened(const Graph& graph, bool forwards, const bits::Matrix* regions, const Cancellation& stop) {
  bits::Matrix wider(graph.vertex_count(), graph.vertex_count());
  for (Vertex v = 0; v < graph.vertex_count(); ++v) {
    stop.throw_if_requested();
    bits::insert(wider[v], v);
    for (const Vertex next : forwards ? graph.out(v) : graph.in(v)) {
      regions != nullptr ? unite(wider[v], (*regions)[next], wider.words()) : bits::insert(wider[v], next);
    }
  }
  return wider;
}

}  // namespace

bool RegionDensity::fits(const Graph& pattern, const Graph& target) { return radius_that_fits(pattern, target) > 0; }

RegionDensity::RegionDensity(const Graph& pattern, const Graph& target, const Cancellation& stop)
    : pattern_size_(pattern.vertex_count()) {
  const std::size_t ways = target.directed() ? 2 : 1;
  std::array<bits::Matrix, 2> of_pattern;
  for (int radius = 1; radius <= radius_that_fits(pattern, target); ++radius) {
    for (std::size_t way = 0; way < ways; ++way) {
      of_pattern[way] = widened(pattern, way == 0, radius > 1 ? &of_pattern[way] : nullptr, stop);
      Ring ring{std::vector<std::vector<Vertex>>(pattern_size_),
                widened(target, way == 0, radius > 1 ? &rings_[rings_.size() - ways].target : nullptr, stop),
                rings_.size() ^ (ways - 1)};
      for (Vertex a = 0; a < pattern_size_; ++a) {
        bits::for_each(of_pattern[way][a], of_pattern[way].words(), [&](Vertex b) { ring.pattern[a].push_back(b); });
      }
      rings_.push_back(std::move(ring));
    }
  }
}

// Each vertex that has b in its region needs an image that has a candidate of b in its own.
bool RegionDensity::keep_within_reach(const Ring& ring, bits::Matrix& domains, std::uint64_t& work) const {
  const Ring& back = rings_[ring.opposite];
  const int words = domains.words();
  std::vector<bits::Word> reach(words);
  for (Vertex b = 0; b < pattern_size_; ++b) {
    std::ranges::fill(reach, 0);
    bits::for_each(domains[b], words, [&](Vertex y) { unite(reach.data(), back.target[y], words); });
    work += (bits::count(domains[b], words) + back.pattern[b].size()) * (1 + words / 3);
    for (const Vertex a : back.pattern[b]) {
      for (int i = 0; i < words; ++i) domains[a][i] &= reach[i];
      if (!bits::any(domains[a], words)) return false;
    }
  }
  return true;
}

bool RegionDensity::keep_roomy(const Ring& ring, bits::Matrix& domains, std::uint64_t& work) const {
  const int words = domains.words();
  std::vector<bits::Word> candidates(words);
  for (Vertex a = 0; a < pattern_size_; ++a) {
    const std::vector<Vertex>& members = ring.pattern[a];
    std::ranges::fill(candidates, 0);
    for (const Vertex b : members) unite(candidates.data(), domains[b], words);
    work += (bits::count(domains[a], words) + members.size()) * (1 + words / 2);
    bits::for_each(domains[a], words, [&](Vertex x) {
      if (bits::count_common(ring.target[x], candidates.data(), words) < members.size()) bits::erase(domains[a], x);
    });
    if (!bits::any(domains[a], words)) return false;
  }
  return true;
}

bool RegionDensity::filter(bits::Matrix& domains, std::uint64_t& work) const {
  return vectorised([&] {
    return std::all_of(rings_.begin(), rings_.end(), [&](const Ring& ring) {
      return keep_within_reach(ring, domains, work) && keep_roomy(ring, domains, work);
    });
  });
}

}  // namespace graphmatch::internal::sub

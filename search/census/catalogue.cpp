#include <graphmatch/search/census/catalogue.hpp>

#include <numeric>

namespace graphmatch::internal::counting {

Catalogue::Catalogue(int size, bool directed)
    : size_(size), directed_(directed), orbits_by_code_(std::size_t{1} << shift(0, size)) {
  std::vector<Code> codes(orbits_by_code_.size());
  std::iota(codes.begin(), codes.end(), 0);
  std::ranges::stable_sort(codes, {}, [](Code code) { return std::popcount(static_cast<unsigned>(code)); });
  for (const Code code : codes) {
    if (!orbits_by_code_[code].empty()) continue;
    PatternSet reached = bit(0);
    for (int step = 1; step < size; ++step) {
      for (const Vertex a : Members(reached)) {
        for (Vertex b = 0; b < size; ++b) reached |= tie(code, a, b) != 0 ? bit(b) : 0;
      }
    }
    if (reached == first_vertices(size)) add_pattern(code);
  }
}

Tie Catalogue::tie(Code code, Vertex a, Vertex b) const {
  if (a == b) return 0;
  const Tie upwards = code >> shift(std::min(a, b), std::max(a, b)) & (directed_ ? 3 : 1);
  return a < b ? upwards : reversed(upwards);
}

// Vertex a of the result is vertex order[a] of the given pattern.
Catalogue::Code Catalogue::renumbered(Code code, std::span<const Vertex> order) const {
  Code result = 0;
  for (Vertex b = 0; b < size_; ++b) {
    for (Vertex a = 0; a < b; ++a) result |= tie(code, order[a], order[b]) << shift(a, b);
  }
  return result;
}

void Catalogue::add_pattern(Code code) {
  std::vector<Vertex> order(size_);
  std::iota(order.begin(), order.end(), 0);
  std::vector<Vertex> least = order;
  int& symmetries = symmetries_.emplace_back(0);
  do {
    if (renumbered(code, order) != code) continue;
    ++symmetries;
    for (Vertex a = 0; a < size_; ++a) least[a] = std::min(least[a], order[a]);
  } while (std::next_permutation(order.begin(), order.end()));

  CensusPattern pattern;
  for (Vertex a = 0; a < size_; ++a) {
    pattern.orbits.push_back(least[a] == a ? static_cast<int>(orbits_.size()) : pattern.orbits[least[a]]);
    if (least[a] == a) orbits_.push_back({static_cast<int>(codes_.size()), a, 0});
    ++orbits_[pattern.orbits[a]].size;
    for (Vertex b = directed_ ? 0 : a; b < size_; ++b) {
      if (tie(code, a, b) % 2 == 1) pattern.edges.push_back({a, b});
    }
  }
  do {
    std::vector<int>& orbits = orbits_by_code_[renumbered(code, order)];
    orbits.resize(size_);
    for (Vertex a = 0; a < size_; ++a) orbits[a] = pattern.orbits[order[a]];
  } while (std::next_permutation(order.begin(), order.end()));
  codes_.push_back(code);
  patterns_.push_back(std::move(pattern));
}

Motif Catalogue::motif(int pattern, std::span<const int> relation_by_tie) const {
  Motif motif(size_);
  for (Vertex a = 0; a < size_; ++a) {
    for (Vertex b = 0; b < size_; ++b) motif.relation[a][b] = relation_by_tie[tie(codes_[pattern], a, b)];
  }
  return motif;
}

std::map<int, int> Catalogue::extensions(int pattern, Vertex root) const {
  Code open = 0;
  for (Vertex b = 0; b < size_; ++b) {
    for (Vertex a = 0; a < b; ++a) open |= tie(codes_[pattern], a, b) == 0 ? (directed_ ? 3 : 1) << shift(a, b) : 0;
  }
  std::map<int, int> ways;
  for (Code added = open; added != 0; added = (added - 1) & open)
    ++ways[orbits_by_code_[codes_[pattern] | added][root]];
  return ways;
}

}  // namespace graphmatch::internal::counting

#pragma once

#include <graphmatch/heuristics/align/instance.hpp>

#include <cmath>

namespace graphmatch::internal::align {

/// Describes each vertex by numbers that change little when a few edges do: in effect, by how far the counts of small
/// rooted trees at it differ from the usual ones. Each is found by sums over neighbours that never step straight back.
class Signatures {
 public:
  /// May throw Cancelled.
  explicit Signatures(Job& job);

  /// The logarithm of how much likelier the two signatures are if x is a noisy copy of a than if they are unrelated.
  float similarity(Vertex a, Vertex x) const {
    int dot = 0;
    for (int k = 0; k < most_features; ++k) dot += first_[a].features[k] * second_[x].features[k];
    return static_cast<float>(dot) / (resolution * resolution) + first_[a].offset + second_[x].offset;
  }
  /// Higher for a vertex of the first graph that is less like the others.
  float rarity(Vertex a) const { return -first_[a].offset; }

  /// From 0 to 1, how unlike two darts are in lying on short cycles. In a mesh an edge that lies on none is noise.
  /// It is 0 in graphs that have no more such cycles than chance gives them.
  float contrast(int d, int e) const { return locality_[0].empty() ? 0 : std::abs(locality_[0][d] - locality_[1][e]); }

  static constexpr int most_features = 96;

 private:
  static constexpr float resolution = 256;
  struct Signature {
    std::array<std::int16_t, most_features> features{};
    float offset = 0;
  };

  std::array<std::vector<float>, 2> locality_;
  std::vector<Signature> first_;
  std::vector<Signature> second_;
};

}  // namespace graphmatch::internal::align

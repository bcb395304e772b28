#pragma once

#include <cstddef>
#include <cstdint>
#include <iterator>
#include <utility>

namespace graphmatch::internal {

/// Scrambles 64 bits (the SplitMix64 finaliser). Stored indexes depend on its values.
constexpr std::uint64_t mix(std::uint64_t value) {
  value = (value ^ (value >> 30)) * 0xbf58476d1ce4e5b9ULL;
  value = (value ^ (value >> 27)) * 0x94d049bb133111ebULL;
  return value ^ (value >> 31);
}

/// Seeded random numbers that, unlike the standard distributions, are the same with every standard library.
class Random {
 public:
  explicit Random(std::uint64_t seed) : state_(mix(seed)) {}

  std::uint64_t next() { return mix(state_ += 0x9e3779b97f4a7c15ULL); }
  /// From 0 to `limit` - 1.
  int below(int limit) { return static_cast<int>(((next() >> 32) * static_cast<std::uint64_t>(limit)) >> 32); }
  /// From `low` to `high`, both included.
  int between(int low, int high) { return low + below(high - low + 1); }
  /// In [0, 1).
  double real() { return static_cast<double>(next() >> 11) * 0x1p-53; }
  bool chance(double probability) { return real() < probability; }

  template <class Range>
  void shuffle(Range& items) {
    for (int i = static_cast<int>(std::size(items)); i > 1; --i) std::swap(items[i - 1], items[below(i)]);
  }

 private:
  std::uint64_t state_;
};

}  // namespace graphmatch::internal

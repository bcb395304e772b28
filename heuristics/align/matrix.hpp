#pragma once

#include <algorithm>
#include <array>
#include <cstddef>
#include <vector>

namespace graphmatch::internal::align {

/// The floats in a cache line, and in the widest vector register.
inline constexpr int lanes = 16;

constexpr int padded(int size, int multiple = lanes) { return (size + multiple - 1) / multiple * multiple; }

/// Rows of floats that start on cache lines. They lie an odd number of lines apart, so that a column spreads over the
/// whole cache. All start as 0, the padding included.
class Matrix {
 public:
  Matrix() = default;
  Matrix(int rows, int columns) : lines_a_row_(padded(columns) / lanes | 1), lines_(rows * lines_a_row_) {}

  bool empty() const { return lines_.empty(); }
  std::size_t stride() const { return lines_a_row_ * lanes; }
  float* operator[](int row) { return reinterpret_cast<float*>(lines_.data()) + row * stride(); }
  const float* operator[](int row) const { return reinterpret_cast<const float*>(lines_.data()) + row * stride(); }

 private:
  struct alignas(64) Line {
    std::array<float, lanes> values{};
  };

  std::size_t lines_a_row_ = 0;
  std::vector<Line> lines_;
};

/// Folds `term(i)` over a padded row, lane by lane: a compiler may not reorder a plain sum of floats to vectorise it.
template <class Term, class Fold>
float fold_row(int width, float start, const Term& term, const Fold& fold) {
  std::array<float, lanes> parts;
  parts.fill(start);
  for (int block = 0; block < width; block += lanes) {
#pragma GCC unroll 1
    for (int lane = 0; lane < lanes; ++lane) parts[lane] = fold(parts[lane], term(block + lane));
  }
  for (int half = lanes / 2; half > 0; half /= 2) {
    for (int lane = 0; lane < half; ++lane) parts[lane] = fold(parts[lane], parts[lane + half]);
  }
  return parts[0];
}

template <class Term>
float sum_of_row(int width, const Term& term) {
  return fold_row(width, 0, term, [](float one, float other) { return one + other; });
}

}  // namespace graphmatch::internal::align

#pragma once

#include <cstdint>
#include <limits>
#include <memory>
#include <string>

namespace graphmatch::internal {

/// A natural number of any size. It stays a machine word while it fits, and keeps GMP out of other files.
class Count {
 public:
  Count(std::uint64_t value = 0) : small_(value) {}

  Count& operator+=(const Count& other);
  /// The other is not larger.
  Count& operator-=(const Count& other);
  Count& operator*=(const Count& other);
  /// Rounds down. The divisor is not 0.
  Count& operator/=(const Count& other);
  friend Count operator+(Count left, const Count& right) { return left += right; }
  friend Count operator*(Count left, const Count& right) { return left *= right; }
  friend Count operator/(Count left, const Count& right) { return left /= right; }
  bool operator==(const Count& other) const;
  bool operator<(const Count& other) const;

  /// The value, or the largest word when it does not fit.
  std::uint64_t clamped() const { return large_ ? std::numeric_limits<std::uint64_t>::max() : small_; }
  std::string text() const;

  /// n (n - 1) ... (n - k + 1): the ways to put k distinct things in n places.
  static Count arrangements(std::uint64_t n, std::uint64_t k);

 private:
  struct Large;
  Large widened() const;
  void store(Large value);

  std::uint64_t small_;
  std::shared_ptr<const Large> large_;
};

}  // namespace graphmatch::internal

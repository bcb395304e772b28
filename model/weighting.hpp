#pragma once

#include <cstdint>
#include <functional>
#include <string>

namespace graphmatch {

/// Two weights cost the absolute value of their difference, or its square.
enum class Difference : std::uint8_t { abs, square };

/// Where weights come from, and what it costs when two of them differ.
struct Weighting {
  /// The attribute that holds the weights. An edge without it may have one label that is a number instead.
  std::string attribute = "weight";
  Difference difference = Difference::abs;
  /// Replaces `difference`. It is given the first graph's weight minus the second's, maybe on several threads at once,
  /// and returns a finite number that is not negative.
  std::function<double(double)> function;
};

}  // namespace graphmatch

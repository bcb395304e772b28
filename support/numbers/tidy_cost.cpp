#include <graphmatch/support/numbers/tidy_cost.hpp>

#include <array>
#include <charconv>
#include <cmath>

namespace graphmatch::internal {

double tidy_cost(long double cost) {
  auto value = static_cast<double>(cost);
  if (value >= 1e12 || value == std::floor(value)) return value;
  std::array<char, 32> text{};
  const auto written = std::to_chars(text.data(), text.data() + text.size(), value, std::chars_format::scientific, 11);
  std::from_chars(text.data(), written.ptr, value);
  return value;
}

}  // namespace graphmatch::internal

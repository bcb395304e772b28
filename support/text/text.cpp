#include <graphmatch/support/text/printable.hpp>
#include <graphmatch/support/text/text.hpp>

#include <array>
#include <charconv>
#include <cmath>

namespace graphmatch::internal {

std::string format_number(double value) {
  if (std::abs(value) < 1e15 && value == std::floor(value)) return std::to_string(static_cast<long long>(value));
  std::array<char, 32> buffer{};
  return {buffer.data(), std::to_chars(buffer.data(), buffer.data() + buffer.size(), value).ptr};
}

std::optional<double> parse_number(std::string_view text) {
  if (text.starts_with('+') && !text.starts_with("+-")) text.remove_prefix(1);
  double value = 0;
  const auto [end, error] = std::from_chars(text.data(), text.data() + text.size(), value);
  if (error != std::errc() || end != text.data() + text.size() || !std::isfinite(value)) return std::nullopt;
  return value;
}

std::string in_quotes(std::string_view text) {
  return std::string("'").append(with_controls_escaped(text)).append("'");
}

}  // namespace graphmatch::internal

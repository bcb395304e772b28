#pragma once

#include <optional>
#include <string>
#include <string_view>

namespace graphmatch::internal {

/// The shortest text that reads back as the same number; whole numbers get no point or exponent.
std::string format_number(double value);

/// The number that the whole text spells, if it is a finite one.
std::optional<double> parse_number(std::string_view text);

/// The text in single quotes, with control characters escaped, for messages.
std::string in_quotes(std::string_view text);

template <class Range>
std::string join(const Range& items, std::string_view separator) {
  std::string joined;
  bool first = true;
  for (const auto& item : items) {
    if (!first) joined += separator;
    joined += item;
    first = false;
  }
  return joined;
}

}  // namespace graphmatch::internal

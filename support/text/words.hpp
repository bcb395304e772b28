#pragma once

#include <initializer_list>
#include <string>
#include <string_view>

namespace graphmatch::internal {

inline bool is_digit(char letter) { return letter >= '0' && letter <= '9'; }
inline bool is_space(char letter) { return static_cast<unsigned char>(letter) <= ' '; }

/// Without white space at either end, no-break spaces included.
inline std::string_view trimmed(std::string_view text) {
  while (!text.empty()) {
    if (is_space(text.front())) {
      text.remove_prefix(1);
    } else if (is_space(text.back())) {
      text.remove_suffix(1);
    } else if (text.starts_with("\xc2\xa0")) {
      text.remove_prefix(2);
    } else if (text.ends_with("\xc2\xa0")) {
      text.remove_suffix(2);
    } else {
      break;
    }
  }
  return text;
}

/// ASCII letters only.
std::string lower_case(std::string_view text);
/// The letters and digits in lower case, so that "Source ID" and "source_id" compare equal.
std::string keyword_of(std::string_view text);
bool is_one_of(std::string_view word, std::initializer_list<std::string_view> words);
/// "1 edge" or "2 edges".
std::string counted(std::size_t count, std::string_view one, std::string_view many);

}  // namespace graphmatch::internal

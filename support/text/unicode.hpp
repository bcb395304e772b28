#pragma once

#include <string>
#include <string_view>

namespace graphmatch::internal {

inline bool is_ascii(std::string_view text) {
  char seen = 0;
  for (const char letter : text) seen |= letter;
  return (seen & 0x80) == 0;
}

// These leave alone what is not UTF-8, and text that is far too long for a name.

/// Unicode's normal form NFC, in which a letter and its accent are one character where they can be.
std::string composed(std::string_view text);
/// The normal form NFD, in which they are two.
std::string decomposed(std::string_view text);
/// NFC without differences of letter case.
std::string case_folded(std::string_view text);

}  // namespace graphmatch::internal

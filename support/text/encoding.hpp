#pragma once

#include <optional>
#include <string>
#include <string_view>

namespace graphmatch::internal {

/// Appends a code point; one that Unicode does not allow becomes U+FFFD.
void append_utf8(std::string& text, char32_t code);
/// Takes the first code point off the text, unless the text does not begin with valid UTF-8.
std::optional<char32_t> take_utf8(std::string_view& text);
/// Likewise, but takes a byte that is not valid as U+FFFD.
char32_t take_character(std::string_view& text);
bool is_utf8(std::string_view text);
std::string repaired_utf8(std::string_view text);
void append_windows_1252(std::string& text, std::string_view bytes);

/// UTF-16 or UTF-32.
struct WideEncoding {
  std::size_t width;
  bool big_endian;
};

/// From the first four bytes: by their byte-order mark, or by the zeros beside ASCII letters.
std::optional<WideEncoding> detect_wide_encoding(std::string_view start);
/// Appends the characters up to the first that is damaged or incomplete, and returns how many bytes they took.
std::size_t append_wide(std::string& text, std::string_view bytes, WideEncoding encoding);

}  // namespace graphmatch::internal

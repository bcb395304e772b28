#include <graphmatch/support/text/encoding.hpp>

#include <array>
#include <bit>

namespace graphmatch::internal {
namespace {

bool is_scalar_value(char32_t code) { return code < 0xd800 || (code >= 0xe000 && code <= 0x10ffff); }

int continuation_count(char32_t code) { return code < 0x80 ? 0 : code < 0x800 ? 1 : code < 0x10000 ? 2 : 3; }

char32_t unit_at(std::string_view bytes, std::size_t place, WideEncoding encoding) {
  char32_t unit = 0;
  for (std::size_t i = 0; i < encoding.width; ++i) {
    unit = unit << 8 | static_cast<unsigned char>(bytes[place + (encoding.big_endian ? i : encoding.width - 1 - i)]);
  }
  return unit;
}

}  // namespace

void append_utf8(std::string& text, char32_t code) {
  if (!is_scalar_value(code)) code = 0xfffd;
  const int more = continuation_count(code);
  text += static_cast<char>(more == 0 ? code : 0xff80 >> more | code >> 6 * more);
  for (int i = more - 1; i >= 0; --i) text += static_cast<char>(0x80 | (code >> 6 * i & 0x3f));
}

std::optional<char32_t> take_utf8(std::string_view& text) {
  const auto first = static_cast<unsigned char>(text.front());
  const int ones = std::countl_one(first);
  const int more = ones == 0 ? 0 : ones - 1;
  if (ones == 1 || ones > 4 || text.size() <= more) return std::nullopt;
  char32_t code = first & 0x7f >> ones;
  for (int i = 1; i <= more; ++i) {
    if ((text[i] & 0xc0) != 0x80) return std::nullopt;
    code = code << 6 | (text[i] & 0x3f);
  }
  if (!is_scalar_value(code) || continuation_count(code) != more) return std::nullopt;
  text.remove_prefix(more + 1);
  return code;
}

char32_t take_character(std::string_view& text) {
  if (const auto code = take_utf8(text)) return *code;
  text.remove_prefix(1);
  return 0xfffd;
}

bool is_utf8(std::string_view text) {
  while (!text.empty()) {
    if (!take_utf8(text)) return false;
  }
  return true;
}

std::string repaired_utf8(std::string_view text) {
  std::string result;
  while (!text.empty()) append_utf8(result, take_character(text));
  return result;
}

void append_windows_1252(std::string& text, std::string_view bytes) {
  // The rest of the code page agrees with Unicode.
  static constexpr std::array<char16_t, 32> from_0x80 = {0x20ac, 0x81,   0x201a, 0x192,  0x201e, 0x2026, 0x2020, 0x2021,
                                                         0x2c6,  0x2030, 0x160,  0x2039, 0x152,  0x8d,   0x17d,  0x8f,
                                                         0x90,   0x2018, 0x2019, 0x201c, 0x201d, 0x2022, 0x2013, 0x2014,
                                                         0x2dc,  0x2122, 0x161,  0x203a, 0x153,  0x9d,   0x17e,  0x178};
  for (const unsigned char byte : bytes) append_utf8(text, byte >= 0x80 && byte < 0xa0 ? from_0x80[byte - 0x80] : byte);
}

std::optional<WideEncoding> detect_wide_encoding(std::string_view start) {
  for (const WideEncoding encoding : {WideEncoding{4, false}, {4, true}, {2, false}, {2, true}}) {
    if (start.size() < encoding.width) continue;
    const auto is_ascii = [&](std::size_t place) {
      const char32_t unit = unit_at(start, place, encoding);
      return unit >= '\t' && unit < 0x7f;
    };
    if (unit_at(start, 0, encoding) == 0xfeff) return encoding;
    if (encoding.width == 2 && start.size() >= 4 && is_ascii(0) && is_ascii(2)) return encoding;
  }
  return std::nullopt;
}

std::size_t append_wide(std::string& text, std::string_view bytes, WideEncoding encoding) {
  std::size_t place = 0;
  while (place + encoding.width <= bytes.size()) {
    char32_t code = unit_at(bytes, place, encoding);
    const bool paired = encoding.width == 2 && code >= 0xd800 && code < 0xdc00 && place + 4 <= bytes.size();
    if (paired) {
      const char32_t low = unit_at(bytes, place + 2, encoding);
      if (low < 0xdc00 || low >= 0xe000) break;
      code = 0x10000 + ((code - 0xd800) << 10) + (low - 0xdc00);
    }
    if (!is_scalar_value(code)) break;
    append_utf8(text, code);
    place += paired ? 4 : encoding.width;
  }
  return place;
}

}  // namespace graphmatch::internal

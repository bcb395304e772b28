#include <graphmatch/support/text/encoding.hpp>
#include <graphmatch/support/text/printable.hpp>

#include <algorithm>

namespace graphmatch::internal {
namespace {

bool is_control(char32_t code) {
  const bool separates_or_overrides = (code >= 0x2028 && code <= 0x202e) || (code >= 0x2066 && code <= 0x2069);
  return code < ' ' || (code >= 0x7f && code < 0xa0) || separates_or_overrides;
}

void append_escape(std::string& text, char mark, char32_t code, int digits) {
  text += {'\\', mark};
  while (digits-- > 0) text += "0123456789abcdef"[code >> 4 * digits & 0xf];
}

}  // namespace

std::string with_controls_escaped(std::string_view text) {
  // Listings print millions of names, nearly all of them plain ASCII.
  if (std::all_of(text.begin(), text.end(), [](char c) { return c >= ' ' && c <= '~'; })) return std::string(text);
  std::string result;
  while (!text.empty()) {
    const std::optional<char32_t> code = take_utf8(text);
    if (!code) {
      append_escape(result, 'x', static_cast<unsigned char>(text.front()), 2);
      text.remove_prefix(1);
    } else if (!is_control(*code)) {
      append_utf8(result, *code);
    } else {
      *code < 0x80 ? append_escape(result, 'x', *code, 2) : append_escape(result, 'u', *code, 4);
    }
  }
  return result;
}

std::string printable(std::string_view text) {
  std::string escaped = with_controls_escaped(text);
  if (escaped.size() != text.size()) escaped = "'" + escaped + "'";
  return escaped;
}

}  // namespace graphmatch::internal

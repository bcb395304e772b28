#include <graphmatch/support/text/encoding.hpp>
#include <graphmatch/support/text/escape.hpp>
#include <graphmatch/support/text/text.hpp>
#include <graphmatch/support/text/words.hpp>

namespace graphmatch::internal {
namespace {

// `spell` returns what stands for a character, or nothing to keep it. Bytes that are not UTF-8 become U+FFFD.
template <class Spell>
std::string respelt(std::string_view text, const Spell& spell) {
  std::string result;
  while (!text.empty()) {
    const char32_t code = take_character(text);
    const std::string spelling = spell(code);
    if (spelling.empty()) append_utf8(result, code);
    result += spelling;
  }
  return result;
}

bool fits_xml(char32_t code) { return code >= ' ' && code != 0xfffe && code != 0xffff; }

}  // namespace

bool needs_formula_guard(std::string_view text) {
  const std::size_t start = text.find_first_not_of("' \t\r\n");
  return start != std::string_view::npos && std::string_view("=+-@").find(text[start]) != std::string_view::npos &&
         !parse_number(text);
}

std::string csv_field(std::string_view text) {
  std::string field = (needs_formula_guard(text) ? "'" : "") + std::string(text);
  const bool padded = field.starts_with(' ') || field.ends_with(' ');
  const bool like_a_mark =
      field.starts_with('#') || field.find(" #") != std::string::npos || lower_case(field) == "sep=";
  if (!padded && !like_a_mark && field.find_first_of(",;|\t\r\n\"") == std::string::npos) return field;
  return '"' + respelt(field, [](char32_t code) { return code == '"' ? "\"\"" : ""; }) + '"';
}

std::string xml_escaped(std::string_view text) {
  return respelt(text, [](char32_t code) -> std::string {
    if (code == '&') return "&amp;";
    if (code == '<') return "&lt;";
    if (code == '>') return "&gt;";
    if (code == '"') return "&quot;";
    if (code == '\'' || code == '\t' || code == '\n' || code == '\r') return "&#" + std::to_string(code) + ";";
    return fits_xml(code) ? "" : "\ufffd";
  });
}

std::string dot_quoted(std::string_view text) {
  constexpr std::size_t longest_piece = 8000;  // Graphviz reads at most 16,384 bytes between two quotes
  std::string quoted = "\"";
  for (std::size_t piece_start = 0; !text.empty();) {
    if (quoted.size() - piece_start > longest_piece) piece_start = quoted.append("\" + \"").size();
    const char32_t code = take_character(text);
    if (code == '"' || code == '\\') {
      quoted += {'\\', static_cast<char>(code)};
    } else if (code == '\n') {
      quoted += "\\n";
    } else if (code == '&') {
      quoted += "&amp;";  // Graphviz reads entities in every string
    } else {
      append_utf8(quoted, code < ' ' ? ' ' : fits_xml(code) ? code : 0xfffd);  // it copies the rest into its SVG
    }
  }
  return quoted + '"';
}

std::string json_quoted(std::string_view text) {
  const auto spell = [](char32_t code) -> std::string {
    constexpr std::string_view digits = "0123456789abcdef";
    if (code == '"' || code == '\\') return {'\\', static_cast<char>(code)};
    if (code >= ' ' && code != '<') return "";
    return std::string("\\u00") + digits[code / 16] + digits[code % 16];
  };
  return '"' + respelt(text, spell) + '"';
}

}  // namespace graphmatch::internal

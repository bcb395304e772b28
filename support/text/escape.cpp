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

}  // namespace

bool needs_formula_guard(std::string_view text) {
  const std::size_t start = text.find_first_not_of("' \t\r\n");
  return start != std::string_view::npos && std::string_view("=+-@").find(text[start]) != std::string_view::npos &&
         !parse_number(text);
}

std::string csv_field(std::string_view text) {
  std::string field = (needs_formula_guard(text) ? "'" : "") + std::string(text);
  const bool padded = field.starts_with(' ') || field.ends_with(' ');
  const bool like_a_mark = field.starts_with('#') || lower_case(field) == "sep=";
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
    return code < ' ' || code == 0xfffe || code == 0xffff ? "\ufffd" : "";
  });
}

std::string dot_quoted(std::string_view text) {
  const auto spell = [](char32_t code) {
    if (code == '"') return "\\\"";
    if (code == '\\') return "\\\\";
    if (code == '\n') return "\\n";
    if (code == '&') return "&amp;";  // Graphviz reads entities in every string
    return code < ' ' ? " " : "";
  };
  return '"' + respelt(text, spell) + '"';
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

#include <graphmatch/instances/formats/common/line_scanner.hpp>
#include <graphmatch/instances/formats/detection/signatures.hpp>
#include <graphmatch/instances/formats/tables/csv_rows.hpp>
#include <graphmatch/support/text/text.hpp>
#include <graphmatch/support/text/words.hpp>

#include <algorithm>

namespace graphmatch::internal {
namespace {

constexpr std::size_t signature_bytes = 1 << 12;
constexpr std::size_t signature_lines = 40;

// The whole lines at the start, without a byte-order mark.
std::string opening(ByteSource& source) {
  std::string text(source.peek(signature_bytes));
  if (text.size() == signature_bytes && text.find('\n') != std::string::npos) text.resize(text.rfind('\n'));
  return text.substr(text.starts_with("\xef\xbb\xbf") ? 3 : 0) + '\n';
}

// It has no signature, but its size follows from its number of triangles.
bool is_binary_stl(ByteSource& source) {
  constexpr std::size_t header = 84;
  constexpr std::size_t triangle = 50;
  const std::size_t size = source.size_hint();
  if (size <= header || (size - header) % triangle != 0) return false;
  const std::string_view bytes = source.peek(header);
  if (bytes.size() < header) return false;
  std::size_t count = 0;
  for (std::size_t i = 1; i <= 4; ++i) count = count << 8 | static_cast<unsigned char>(bytes[header - i]);
  return count == (size - header) / triangle;
}

bool has_three_numbers(const Row& row, std::size_t from) {
  return parse_number(row[from]) && parse_number(row[from + 1]) && parse_number(row[from + 2]);
}

// Lines "v id label degree" of a .tve file are points too, but their first numbers count up.
bool is_obj(const std::vector<Row>& rows) {
  constexpr int fewest_points = 3;
  int points = 0;
  bool counts_up = true;
  std::uint64_t first = 0;
  for (const Row& row : rows) {
    if (!is_one_of(row[0], {"v", "vn", "vt", "f", "o", "g", "s", "mtllib", "usemtl"})) return false;
    if (row[0] != "v") continue;
    if (!has_three_numbers(row, 1)) return false;
    if (points == 0) first = whole_number(row[1]).value_or(0);
    counts_up &= whole_number(row[1]) == first + points++;
  }
  return points >= fewest_points && (!counts_up || points < rows.size());
}

// A stream of graph6 lines may be slow to come, so more bytes are awaited only after such a start.
bool may_be_geometry(std::string_view start) {
  const auto begins = [&](std::string_view sign) { return start.starts_with(sign); };
  return std::ranges::any_of(
             std::initializer_list<std::string_view>{"ISO-", "DBRe", "CASC", "Open", "ply", "OFF", "COFF", "NOFF",
                                                     "soli", "SOLI", "mtll", "#", "\xef\xbb"},
             begins) ||
         start.find_first_of(" \t") != std::string_view::npos || begins("\n") || begins("\r");
}

}  // namespace

std::string_view geometry_format(ByteSource& source) {
  if (is_binary_stl(source)) return "stl";
  if (!may_be_geometry(source.peek(4))) return "";
  const std::string text = opening(source);
  const std::vector<Row> rows = first_words(text, signature_lines);
  if (rows.empty()) return "";
  const Row& top = rows[0];
  const Row& next = rows[rows.size() > 1 ? 1 : 0];
  if (top[0].starts_with("ISO-10303-21;")) return "step";
  if (top[0] == "DBRep_DrawableShape" ||
      (is_one_of(top[0], {"CASCADE", "Open"}) && text.find("CASCADE Topology V") < 16))
    return "brep";
  if (top[0] == "ply" && top.fields.size() == 1 && is_one_of(next[0], {"format", "comment"})) return "ply";
  if (is_one_of(top[0], {"OFF", "COFF", "NOFF"}) &&
      (top.fields.size() == 1 ? has_three_numbers(next, 0) : has_three_numbers(top, 1)))
    return "off";
  if (lower_case(top[0]) == "solid" && lower_case(next[0]) == "facet" && lower_case(next[1]) == "normal") return "stl";
  return is_obj(rows) ? "obj" : "";
}

bool starts_like_steiner_file(ByteSource& source) {
  const std::vector<Row> rows = first_words(opening(source), 1);
  return !rows.empty() && is_one_of(lower_case(rows[0][0]), {"33d32945", "section"});
}

}  // namespace graphmatch::internal

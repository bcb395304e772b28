#include <graphmatch/instances/formats/tables/csv_header.hpp>
#include <graphmatch/instances/formats/tables/csv_rows.hpp>
#include <graphmatch/support/text/text.hpp>
#include <graphmatch/support/text/words.hpp>

#include <algorithm>

namespace graphmatch::internal {
namespace {

// "FromNodeId" and "source_name" come down to "from" and "source".
std::string role_of(std::string_view field) {
  std::string role = keyword_of(field);
  for (const std::string_view noise : {"id", "name", "node", "vertex"}) {
    if (role.size() > noise.size() && role.ends_with(noise)) role.resize(role.size() - noise.size());
    if (role.size() > noise.size() && role.starts_with(noise)) role.erase(0, noise.size());
  }
  return role;
}

std::optional<EdgeHeader> usual_header(const Row& row, std::size_t place) {
  if (!row[0].empty() && row[1].empty() && filled_fields(row) == 2) return std::nullopt;  // a vertex and its label
  std::optional<std::size_t> source;
  std::optional<std::size_t> target;
  for (std::size_t column = 0; column < row.fields.size(); ++column) {
    const std::string role = role_of(row[column]);
    if (!source && is_one_of(role, {"source", "src", "from", "origin"})) source = column;
    if (!target && is_one_of(role, {"target", "tgt", "trg", "dst", "dest", "destination", "to"})) target = column;
  }
  return source && target ? std::optional(EdgeHeader{place, *source, *target}) : std::nullopt;
}

// Names such as node1,node2 or gene_a,gene_b, unless the vertices below are named in the same way.
bool names_a_pair(const Row& row, std::span<const Row> below) {
  const std::string one = keyword_of(row[0]);
  const std::string other = keyword_of(row[1]);
  if (is_one_of(one + " " + other, {"start end", "head tail", "tail head", "parent child", "child parent",
                                    "subject object", "sender receiver", "sender recipient", "startid endid"})) {
    return true;
  }
  if ((one.size() < 3 && row[0] != "V1") || one.size() != other.size()) return false;
  const std::string stem = one.substr(0, one.size() - 1);
  return other.starts_with(stem) && is_one_of(std::string{one.back(), other.back()}, {"12", "ab", "uv", "ij"}) &&
         std::none_of(below.begin(), below.end(), [&](const Row& next) {
           return keyword_of(next[0]).starts_with(stem) || keyword_of(next[1]).starts_with(stem);
         });
}

bool is_word_above_numbers(const Row& row, std::span<const Row> below, std::size_t column) {
  const auto is_number = [&](const Row& next) {
    return next[column].empty() || parse_number(next[column]) || with_decimal_point(next[column], ';');
  };
  const auto is_filled = [&](const Row& next) { return !next[column].empty(); };
  return !is_number(row) && std::all_of(below.begin(), below.end(), is_number) &&
         std::any_of(below.begin(), below.end(), is_filled);
}

bool looks_like_header(const Row& row, std::span<const Row> below) {
  if (below.empty() || row[0].empty() || row[1].empty() || row[0].find('>') != std::string_view::npos) return false;
  if (parse_number(row[0]) || parse_number(row[1])) return false;
  const auto repeats_a_name = [&](const Row& next) {
    const std::size_t arrow = next[0].find('>');
    return arrow != std::string_view::npos || is_one_of(next[0], {row[0], row[1]}) ||
           is_one_of(next[1], {row[0], row[1]});
  };
  if (std::any_of(below.begin(), below.end(), repeats_a_name)) return false;
  if (filled_fields(row) > 3 || is_one_of(keyword_of(row[2]), {"weight", "label"})) return true;
  return names_a_pair(row, below) || is_word_above_numbers(row, below, 2) ||
         (is_word_above_numbers(row, below, 0) && is_word_above_numbers(row, below, 1));
}

// pandas and R leave the name above their row numbers empty, and make one up when they read such a file back.
std::optional<EdgeHeader> header_beside_index(const Row& row, std::span<const Row> below, std::size_t place) {
  const auto heads_index = [&](std::size_t column) {
    if (row[column].empty() || row[column].starts_with("Unnamed: ")) return true;
    const bool numbered = column == 0 && below.size() > 2 && are_numbered(below);
    return numbered && is_one_of(row[column], {"index", "Index", "X", "...1", "id", "ID", "Id"});
  };
  std::size_t first = 0;
  while (first + 2 < row.fields.size() && heads_index(first)) ++first;
  if (first == 0 || row[first].empty() || row[first + 1].empty()) return std::nullopt;
  const Row ends{row.line, {row.fields[first], row.fields[first + 1]}};
  const bool names_ends = row[first + 2].empty() || names_a_pair(ends, {}) || (ends[0] == "u" && ends[1] == "v");
  return EdgeHeader{place, first, first + 1, true, names_ends && (first > 1 || row[0].empty())};
}

}  // namespace

std::optional<EdgeHeader> find_edge_header(const std::vector<Row>& rows) {
  std::size_t place = 0;
  while (place < rows.size() && filled_fields(rows[place]) == 1 && rows[place][0].find('>') == std::string_view::npos) {
    ++place;
  }
  if (place == rows.size()) return std::nullopt;
  const auto declares_a_field = [&](const Row& above) { return is_one_of(above[0], {rows[place][0], rows[place][1]}); };
  if (std::any_of(rows.begin(), rows.begin() + place, declares_a_field)) return std::nullopt;
  if (const auto header = usual_header(rows[place], place)) return header;
  // A title with a comma in it, or lines such as "Exported,2024-01-31", may stand above the header.
  for (std::size_t later = place + 1; later < std::min(rows.size(), place + 5); ++later) {
    auto header = usual_header(rows[later], later);
    if (!header) continue;
    header->certain = false;
    const auto names_an_end = [&](const Row& row) {
      return &row != &rows[later] && (is_one_of(row[0], {rows[later][header->source], rows[later][header->target]}) ||
                                      is_one_of(row[1], {rows[later][header->source], rows[later][header->target]}));
    };
    if (later + 1 < rows.size() && std::none_of(rows.begin(), rows.end(), names_an_end)) return header;
  }
  if (const auto header = header_beside_index(rows[place], std::span(rows).subspan(place + 1), place)) return header;
  if (looks_like_header(rows[place], std::span(rows).subspan(place + 1))) return EdgeHeader{place, 0, 1, false};
  return std::nullopt;
}

bool has_usual_header(const std::vector<Row>& rows) {
  const auto header = find_edge_header(rows);
  return header && header->certain && usual_header(rows[header->row], header->row);
}

}  // namespace graphmatch::internal

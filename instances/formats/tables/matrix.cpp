// An adjacency matrix, with or without the vertices' names above it and beside it. Zero and empty cells are no edge.
#include <graphmatch/instances/formats/common/formats.hpp>
#include <graphmatch/instances/formats/common/line_scanner.hpp>
#include <graphmatch/instances/formats/matrices/entries.hpp>
#include <graphmatch/instances/formats/tables/matrix.hpp>
#include <graphmatch/support/text/text.hpp>
#include <graphmatch/support/text/words.hpp>

#include <algorithm>

namespace graphmatch::internal {
namespace {

std::optional<double> cell_value(std::string_view cell) {
  cell = trimmed(cell);
  if (cell.empty() || cell == "0") return 0;
  if (const auto number = parse_number(cell)) return number;
  if (is_one_of(lower_case(cell), {"true", "false"})) return cell.size() == 4 ? 1 : 0;
  return parse_number(with_decimal_point(cell, ';').value_or(""));
}

bool is_numeric_row(const Row& row, std::size_t from) {
  return std::all_of(row.fields.begin() + from, row.fields.end(), [](const auto& cell) { return cell_value(cell); });
}

std::size_t used_width(const Row& row) {
  std::size_t width = row.fields.size();
  while (row[width - 1].empty()) --width;
  return width;
}

struct MatrixLayout {
  std::size_t top = 0;  // the first row that is no title
  std::size_t size = 0;
  bool names_above = false;
  bool names_beside = false;
  bool corner = false;  // whether a cell stands above the names that are beside
};

MatrixLayout layout_of(const std::vector<Row>& rows) {
  MatrixLayout layout;
  const auto is_title = [](const Row& row) { return used_width(row) == 1 && !cell_value(row[0]); };
  while (layout.top + 1 < rows.size() && is_title(rows[layout.top])) ++layout.top;
  const Row& top = rows[layout.top];
  const auto below = std::span(rows).subspan(layout.top + 1);
  const auto repeats_names = [&](std::size_t from) {
    for (std::size_t i = 0; i < below.size(); ++i) {
      if (below[i][0] != top[from + i] || below[i][0].empty()) return false;
    }
    return !below.empty();
  };
  // A bare symmetric matrix also repeats its first row in its first column, but 0 and 1 do not make distinct names.
  const bool named = !is_numeric_row(top, 0);
  layout.corner = top[0].empty() || (named && repeats_names(1));
  layout.names_beside = layout.corner || (named && repeats_names(0));
  layout.names_above = layout.names_beside || !is_numeric_row(top, 0) || below.size() == used_width(top);
  layout.size = used_width(top) - (layout.corner ? 1 : 0);
  return layout;
}

// Under an empty corner may be a matrix, or edges beside the index column that pandas and R write.
bool is_matrix_under_corner(const Reading& reading, const Row& top, std::span<const Row> body, std::size_t size) {
  std::size_t repeated = 0;
  while (repeated < std::min(size, body.size()) && body[repeated][0] == top[repeated + 1]) ++repeated;
  const auto all_rows = [&](auto test) { return std::all_of(body.begin(), body.end(), test); };
  const bool numeric = all_rows([](const Row& row) { return is_numeric_row(row, 1); });
  const bool numbered = all_rows([](const Row& row) { return whole_number(row[0]); });
  if (repeated == body.size()) {
    if (numeric && numbered && size <= 3 && size == body.size()) {
      reading.warn(top.line, "taken as an adjacency matrix; --format header-csv reads edges beside an index");
    }
    return !numbered || (numeric && (size == body.size() || size > 3));
  }
  if (!numeric) return repeated > 0 && !numbered;
  const auto has_only_bits = [](const Row& row) {
    return std::all_of(row.fields.begin() + 1, row.fields.end(),
                       [](const auto& cell) { return cell_value(cell) == 0 || cell_value(cell) == 1; });
  };
  if (size == 2) return !numbered && is_one_of(body[0][0], {top[1], top[2]});
  return !numbered || repeated > 3 || (size > 3 && size == body.size()) || all_rows(has_only_bits);
}

std::vector<MatrixEntry> read_entries(Reading& reading, CsvRows& rows, const MatrixLayout& layout) {
  const std::size_t first = layout.names_beside ? 1 : 0;
  const std::string shape = "the matrix has " + counted(layout.size, "column", "columns") + ", but ";
  std::vector<MatrixEntry> entries;
  Vertex v = 0;
  for (rows.start_at(layout.top + (layout.names_above ? 1 : 0)); rows.next(); ++v) {
    if (v == layout.size) rows.fail(shape + "more rows");
    if (rows.size() < first + layout.size || rows.used_size() > first + layout.size) {
      rows.fail(shape + "this row has " + std::to_string(rows.size() - first));
    }
    if (layout.names_beside && reading.find_vertex(rows[0]) != v) {
      rows.fail("the rows of a matrix have the names of its columns in the same order, so " + in_quotes(rows[0]) +
                " does not belong here");
    }
    for (Vertex w = 0; w < layout.size; ++w) {
      const auto value = cell_value(rows[first + w]);
      if (!value) rows.fail("expected a number, but found " + in_quotes(rows[first + w]));
      if (*value != 0) entries.push_back({v, w, *value});
    }
    reading.checked_edge_count(entries.size());
  }
  if (v < layout.size) rows.fail(shape + counted(v, "row", "rows") + "; is it cut short?");
  return entries;
}

}  // namespace

bool is_matrix(const Reading& reading, const std::vector<Row>& rows) {
  if (rows.size() < 2) return false;
  const MatrixLayout layout = layout_of(rows);
  const auto body = std::span(rows).subspan(layout.top + (layout.names_above ? 1 : 0));
  const std::size_t first = layout.names_beside ? 1 : 0;
  const auto fits = [&](const Row& row) {
    return is_numeric_row(row, first) && (layout.corner || filled_fields(row) == first + layout.size);
  };
  if (rows[layout.top][0].empty())
    return layout.size > 1 && is_matrix_under_corner(reading, rows[layout.top], body, layout.size);
  if (body.empty() || !std::all_of(body.begin(), body.end(), fits)) return false;
  if (rows.size() == CsvRows::sample_size ? layout.size < body.size() : layout.size != body.size()) return false;
  if (layout.size > 3 || (layout.names_beside && layout.size == 3)) return true;
  if (layout.size < 3 || (layout.names_above && is_numeric_row(rows[layout.top], 0))) return false;
  if (cell_value(body[0][0]) == 0 && cell_value(body[1][1]) == 0 && cell_value(body[2][2]) == 0) {
    reading.fail_at(body[0].line,
                    "these rows may be an adjacency matrix or three edges; choose --format matrix or --format " +
                        std::string(layout.names_above ? "header-csv" : "plain-csv"));
  }
  return false;
}

void read_matrix_rows(Reading& reading, CsvRows& rows) {
  reading.set_format("matrix");
  if (rows.sample().empty()) reading.fail("the file has no rows");
  const MatrixLayout layout = layout_of(rows.sample());
  const int size = reading.checked_vertex_count(layout.size);
  const Row& top = rows.sample()[layout.top];
  reading.locate_by([line = top.line] { return line; });
  if (!layout.names_above) reading.builder().add_numbered_vertices(size);
  for (Vertex v = 0; v < size && layout.names_above; ++v) reading.new_vertex(top[v + (layout.corner ? 1 : 0)]);
  add_matrix(reading, read_entries(reading, rows, layout), UnitWeights::drop);
  reading.finish_graph();
}

void read_matrix(Reading& reading) {
  CsvRows rows(reading.text(), detect_separator(reading.text(), ' '));
  read_matrix_rows(reading, rows);
}

}  // namespace graphmatch::internal

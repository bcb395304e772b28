#include <graphmatch/instances/formats/common/formats.hpp>
#include <graphmatch/instances/formats/common/line_scanner.hpp>
#include <graphmatch/instances/formats/registry.hpp>
#include <graphmatch/instances/formats/tables/csv_rows.hpp>

#include <algorithm>

namespace graphmatch::internal {
namespace {

constexpr std::size_t lines_studied = 200;
constexpr std::size_t bytes_studied = 1 << 14;

bool looks_like_sdf(std::string_view text) {
  for (int line = 0; line < 3; ++line) text.remove_prefix(std::min(text.find('\n') + 1, text.size()));
  const std::string_view counts = trimmed(text.substr(0, text.find('\n')));
  return counts.ends_with("V2000") || counts.ends_with("V3000");
}

// LAD, GRF and RI's formats all start with the number of vertices.
std::string_view counted_format(const Reading& reading, std::string_view text, const std::vector<Row>& rows) {
  const std::uint64_t vertices = whole_number(rows[0][0]).value_or(0);
  const auto of_vertices = std::span(rows).subspan(1, std::min<std::uint64_t>(vertices, rows.size() - 1));
  const bool goes_on = rows.size() - 1 > vertices;
  const auto is_one_word = [](const Row& row) { return row.fields.size() == 1; };
  const auto is_lad_vertex = [](const Row& row) { return row[0] == "0"; };
  if (trimmed(text).starts_with('#') && std::all_of(of_vertices.begin(), of_vertices.end(), is_one_word) &&
      (goes_on || !std::all_of(of_vertices.begin(), of_vertices.end(), is_lad_vertex))) {
    reading.fail_at(
        0,
        "this looks like one of RI's formats, which do not tell their direction; choose --format gfu or --format gfd");
  }
  const auto is_grf_vertex = [&](const Row& row) {
    return row.fields.size() == 2 && row[0] == std::to_string(&row - &rows[1]);
  };
  const bool grf = !of_vertices.empty() && std::all_of(of_vertices.begin(), of_vertices.end(), is_grf_vertex);
  return grf && (goes_on || of_vertices.size() > 20) ? "grf" : "lad";
}

bool is_dimacs_start(const std::vector<Row>& rows) {
  const auto first = std::find_if(rows.begin(), rows.end(), [](const Row& row) { return row[0][0] != 'c'; });
  if (first == rows.end()) return rows.size() == lines_studied && rows[0][0] == "c" && rows.back()[0] == "c";
  return (*first)[0] == "p" && first->fields.size() == 4 && whole_number((*first)[2]);
}

std::string_view format_of_words(Reading& reading, std::string_view text) {
  const std::vector<Row> rows = first_words(text, lines_studied);
  if (rows.empty()) reading.fail_at(0, "holds no graph");
  const Row& top = rows[0];
  const std::string_view second_line = rows.size() > 1 ? rows[1][0] : "";
  const auto opens_gml = [](const Row& row) {
    return row[0].starts_with("graph[") || (row[0] == "graph" && (row[1].empty() || row[1][0] == '['));
  };
  if (opens_gml(top) || (is_one_of(top[0], {"Creator", "Version"}) && std::any_of(rows.begin(), rows.end(), opens_gml)))
    return "gml";
  if (is_one_of(top[0], {"graph", "digraph", "strict"}) && text.find('{') != std::string_view::npos) return "dot";
  if (top[0].starts_with('*')) reading.fail_at(top.line, "Pajek's format is not read; save the graph as GraphML");
  if (top.fields.size() == 1 && whole_number(top[0])) return counted_format(reading, text, rows);
  if (is_dimacs_start(rows)) return "dimacs";
  if (top[0] == "t" && (top.fields.size() == 1 || is_one_of(second_line, {"v", "t", ""}))) return "tve";
  if (top[0] == "v" && second_line == "v" && whole_number(top[1]) && rows.back()[0] == "e") return "tve";
  if (std::all_of(rows.begin(), rows.end(), [](const Row& row) { return row.fields.size() == 1; }) &&
      looks_like_graph6(top[0]))
    return "graph6";
  if (top[2].starts_with('{')) return "edgelist";
  const char separator = detect_separator(reading.text(), top[0].find('>') != std::string_view::npos ? ',' : ' ');
  if (separator == ' ' &&
      std::all_of(rows.begin(), rows.end(), [](const Row& row) { return row.fields.size() == 1; })) {
    reading.fail_at(top.line, "the format cannot be told from the name or the content; name it with --format");
  }
  return separator == ' ' || separator == '\t' ? "edgelist" : "csv";
}

}  // namespace

const Format& format_by_content(Reading& reading) {
  if (looks_like_arg(reading)) return format_named("arg");
  // A stream of graph6 lines may be slow to come, so no more is awaited than is needed.
  std::string_view text = reading.text().peek(1, TextReader::Lines::in_pieces);
  if (text.ends_with('\n') && text.find_first_of(" ,;\t\"") == std::string_view::npos &&
      looks_like_graph6(text.substr(0, text.find('\n')))) {
    return format_named("graph6");
  }
  // XML and JSON may have many graphs on one line.
  text = reading.text().peek(bytes_studied, TextReader::Lines::in_pieces);
  const bool is_sdf = looks_like_sdf(text);
  const std::string_view bare = is_sdf ? "" : trimmed(text);
  if (bare.starts_with('<')) return format_named("graphml");
  if (bare.starts_with('{') || (bare.starts_with('[') && trimmed(bare.substr(1)).starts_with('{')))
    return format_named("json");
  if (!text.ends_with('\n')) text = reading.text().peek(bytes_studied);
  return format_named(is_sdf ? "sdf" : format_of_words(reading, text));
}

}  // namespace graphmatch::internal

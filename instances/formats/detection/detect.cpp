#include <graphmatch/instances/formats/chemistry/smiles_table.hpp>
#include <graphmatch/instances/formats/collections/tu_dataset.hpp>
#include <graphmatch/instances/formats/common/formats.hpp>
#include <graphmatch/instances/formats/common/line_scanner.hpp>
#include <graphmatch/instances/formats/detection/clues.hpp>
#include <graphmatch/instances/formats/detection/signatures.hpp>
#include <graphmatch/instances/formats/registry.hpp>
#include <graphmatch/instances/formats/tables/csv_rows.hpp>
#include <graphmatch/instances/formats/tables/doubts.hpp>

#include <algorithm>

namespace graphmatch::internal {
namespace {

constexpr std::size_t lines_studied = 200;
constexpr std::size_t bytes_studied = 1 << 14;

// Whether the whole file reads in that format, as undirected graphs if that is asked.
bool fits_format(Reading& reading, std::string_view format, bool undirected = false) {
  const auto text = whole_text(reading);
  if (!text) return false;
  ByteSource copy(reading.source().name(), std::string(*text));
  bool fits = true;
  const ReadOptions options{.cancellation = reading.options().cancellation};
  Reading trial(copy, options,
                [&](const Graph& graph, std::string_view) { return fits = !undirected || !graph.directed(); });
  try {
    format_named(format).read(trial);
  } catch (const InputError&) {
    return false;
  }
  return fits;
}

bool have_width(std::span<const Row> rows, std::size_t width) {
  return std::all_of(rows.begin(), rows.end(), [&](const Row& row) { return row.fields.size() == width; });
}

bool is_whole_numbers(const Row& row) {
  return std::all_of(row.fields.begin(), row.fields.end(), [](const std::string& word) { return whole_number(word); });
}

bool is_qaplib(Reading& reading, const std::vector<Row>& rows) {
  if (rows.size() < 2 || rows[0].fields.size() > 3 || !is_whole_numbers(rows[0])) return false;
  const bool has_square_rows = rows[1].fields.size() > 3 && whole_number(rows[0][0]) == rows[1].fields.size() &&
                               rows[1][0] == "0" && have_width(std::span(rows).subspan(1), rows[1].fields.size());
  const bool is_hinted = extension_of(reading.source().name()) == ".dat";
  if (!has_square_rows && !is_hinted) return false;
  if (fits_format(reading, "qaplib")) return true;
  // A damaged file should get QAPLIB's message.
  return is_hinted && has_square_rows && !fits_format(reading, "lad");
}

// A first line of two to four numbers may start METIS, or be an edge.
bool is_metis(Reading& reading, const std::vector<Row>& rows) {
  const Row& top = rows[0];
  if (top.fields.size() < 2 || top.fields.size() > 4 || !is_whole_numbers(top) || top[0] == "0") return false;
  const auto below = std::span(rows).subspan(1);
  const bool like_edges = have_width(below, 2) || have_width(below, 3);
  if (extension_of(reading.source().name()) == ".graph")
    return !like_edges || fits_format(reading, "metis", top.fields.size() == 2);
  const std::uint64_t vertices = whole_number(top[0]).value_or(0);
  const auto has_neighbours = [&](const Row& row) {
    return top[2].find('1') != std::string_view::npos ||
           std::all_of(row.fields.begin(), row.fields.end(),
                       [&](const auto& word) { return whole_number(word).value_or(0) - 1 < vertices; });
  };
  if (below.empty() || below.size() > vertices || !std::all_of(below.begin(), below.end(), has_neighbours))
    return false;
  if (top.fields.size() == 3 && have_width(below, 3) && top[2].find('1') != std::string_view::npos) return false;
  return fits_format(reading, "metis", like_edges);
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
  // More lines than vertices, all of them pairs, are edges under a count.
  const auto edges = std::span(rows).subspan(std::min<std::size_t>(rows.size(), 2));
  if (goes_on && edges.size() > 1 && rows[1].fields.size() <= 2 && have_width(edges, 2)) return "edgelist";
  const auto is_grf_vertex = [&](const Row& row) {
    return row.fields.size() == 2 && row[0] == std::to_string(&row - &rows[1]);
  };
  const bool grf = !of_vertices.empty() && std::all_of(of_vertices.begin(), of_vertices.end(), is_grf_vertex);
  return grf && (goes_on || of_vertices.size() > 20) ? "grf" : "lad";
}

bool is_dimacs_start(const std::vector<Row>& rows) {
  const auto first = std::find_if(rows.begin(), rows.end(), [](const Row& row) { return row[0][0] != 'c'; });
  if (first == rows.end()) return rows.size() == lines_studied && rows[0][0] == "c" && rows.back()[0] == "c";
  return (*first)[0] == "p" && (first->fields.size() == 4 || (*first)[1] == "ocr") && whole_number((*first)[2]);
}

// The text is a copy, since a look at more of the file moves what the reader holds.
std::string_view format_of_words(Reading& reading, const std::string& start) {
  const std::string_view text = start;
  const std::vector<Row> rows = first_words(text, lines_studied);
  if (rows.empty()) reading.fail_at(0, "holds no graph");
  const Row& top = rows[0];
  const std::string_view second_line = rows.size() > 1 ? rows[1][0] : "";
  const auto guess = [&](std::string_view format, const std::string& title) {
    reading.warn(0, "taken as " + title + "; --format " + std::string(format) +
                        " says so, and --format edgelist that the lines are edges");
    return format;
  };
  if (looks_like_dot(text)) return "dot";
  if (find_smiles_header(text)) return "smiles";
  if (looks_like_gml(rows)) return "gml";
  const auto opens_pajek = [](const Row& row) {
    return row[0][0] == '*' && is_one_of(lower_case(row[0]), {"*vertices", "*network"});
  };
  if (std::any_of(rows.begin(), rows.end(), opens_pajek)) return "pajek";
  if (lower_case(top[0]) == "section" && is_one_of(lower_case(top[1]), {"graph", "comment"})) return "stp";
  if (looks_like_dreadnaut(rows)) return "dreadnaut";
  if (looks_like_lgl(text, rows)) return top.fields.size() == 1 ? "lgl" : guess("lgl", "LGL with weights");
  if (text.starts_with('#') && text.substr(text.find('\n')).starts_with("\n# GMT "))
    return "adjlist";  // as NetworkX heads it
  if (is_qaplib(reading, rows)) return "qaplib";
  if (top.fields.size() == 1 && whole_number(top[0])) return counted_format(reading, text, rows);
  if (is_dimacs_start(rows)) return "dimacs";
  if (top[0] == "t" && (top.fields.size() == 1 || is_one_of(second_line, {"v", "t", ""}))) return "tve";
  if (top[0] == "v" && second_line == "v" && whole_number(top[1]) && rows.back()[0] == "e") return "tve";
  if (std::all_of(rows.begin(), rows.end(), [](const Row& row) { return row.fields.size() == 1; }) &&
      looks_like_graph6(top[0]))
    return "graph6";
  if (top[2].starts_with('{')) return "edgelist";
  if (is_metis(reading, rows)) return "metis";
  if (looks_like_smiles(rows)) return guess("smiles", "SMILES");
  if (looks_like_adjacency_list(rows)) return guess("adjlist", "an adjacency list");
  if (stem_of(reading.source().name()).starts_with("out.") && top.fields.size() == 4) return "konect";
  const char separator = detect_separator(reading.text(), top[0].find('>') != std::string_view::npos ? ',' : ' ');
  if (separator == ' ' &&
      std::all_of(rows.begin(), rows.end(), [](const Row& row) { return row.fields.size() == 1; })) {
    reading.fail_at(top.line, "the format cannot be told from the name or the content; name it with --format");
  }
  if (separator != ' ' && separator != '\t') return "csv";
  return have_relation_in_middle(rows) ? guess("sif", "SIF, with the kind of edge in the middle") : "edgelist";
}

const Format& format_by_content(Reading& reading) {
  if (tu_dataset_prefix(reading.source().name())) return format_named("tudataset");
  if (const auto shown = geometry_format(reading.source()); !shown.empty()) return format_named(shown);
  if (looks_like_binary_dimacs(reading)) return format_named("binary-dimacs");
  if (looks_like_arg(reading)) return format_named("arg");
  // A stream of graph6 lines may be slow to come, so no more is awaited than is needed.
  std::string_view text = reading.text().peek(1, TextReader::Lines::in_pieces);
  if (text.ends_with('\n') && text.find_first_of(" ,;\t\"") == std::string_view::npos &&
      looks_like_graph6(text.substr(0, text.find('\n')))) {
    return format_named("graph6");
  }
  // XML and JSON may have many graphs on one line.
  text = reading.text().peek(bytes_studied, TextReader::Lines::in_pieces);
  if (const std::string_view declared = format_by_banner(text); !declared.empty()) return format_named(declared);
  const bool is_sdf = looks_like_sdf(text);
  const std::string_view bare = is_sdf ? "" : trimmed(text);
  if (bare.starts_with('<')) return format_named("graphml");
  if (bare.starts_with('{') || (bare.starts_with('[') && trimmed(bare.substr(1)).starts_with('{')))
    return format_named("json");
  if (!text.ends_with('\n')) text = reading.text().peek(bytes_studied);
  return format_named(is_sdf ? "sdf" : format_of_words(reading, std::string(text)));
}

// Lines of words in these formats could pass for edges.
void refuse_unread_extension(Reading& reading) {
  const std::string extension = extension_of(reading.source().name());
  const bool is_chemical = is_one_of(extension, {".inchi", ".mol2", ".pdb", ".cif", ".xyz", ".rxn"});
  if (is_chemical ||
      is_one_of(extension, {".tgf", ".gdf", ".gw", ".dl", ".vna", ".tlp", ".nt", ".ttl", ".hgr", ".td", ".tsp"})) {
    reading.fail_at(0,
                    "the format " + extension + " is not read; save the file as " + (is_chemical ? "SDF" : "GraphML"));
  }
}

}  // namespace

const Format& format_to_read(Reading& reading) {
  const std::string& chosen = reading.options().format;
  const Format* format = chosen.empty() ? format_by_extension(reading.source().name()) : &format_named(chosen);
  if (format == nullptr) {
    refuse_unread_extension(reading);
    reading.mark_as_guessed();
    return format_by_content(reading);
  }
  if (format->name == "dimacs" && looks_like_binary_dimacs(reading)) return format_named("binary-dimacs");
  // Two formats are called stp.
  if (format->name == "step" && chosen.empty() && starts_like_steiner_file(reading.source()))
    return format_named("stp");
  if (format->name == "stp" && geometry_format(reading.source()) == "step") return format_named("step");
  if (is_one_of(format->name, {"csv", "tsv"}) && find_smiles_header(reading.text().peek(1)))
    return format_named("smiles");
  // To a list or a table a banner would be a comment, and what it declares would be lost.
  if (chosen.empty() && is_one_of(format->name, {"edgelist", "csv", "tsv"})) {
    if (const auto declared = format_by_banner(reading.text().peek(1)); !declared.empty())
      return format_named(declared);
  }
  return *format;
}

}  // namespace graphmatch::internal

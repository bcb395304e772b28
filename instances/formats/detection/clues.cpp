#include <graphmatch/instances/formats/chemistry/smiles_table.hpp>
#include <graphmatch/instances/formats/common/line_scanner.hpp>
#include <graphmatch/instances/formats/detection/clues.hpp>
#include <graphmatch/support/text/text.hpp>

#include <algorithm>

namespace graphmatch::internal {

std::string_view format_by_banner(std::string_view text) {
  if (text.empty() || (text[0] != '%' && text[0] != '3')) return "";
  const std::string line = lower_case(text.substr(0, std::min<std::size_t>(text.find('\n'), 80)));
  std::string_view words = line;
  const std::string_view first = take_word(words, "%");
  if (first == "matrixmarket") return "mtx";
  if (first == "33d32945") return "stp";
  const std::string_view second = take_word(words);
  const bool names_weights =
      second.ends_with("weighted") || second.ends_with("signed") || is_one_of(second, {"positive", "dynamic", ""});
  return is_one_of(first, {"sym", "asym", "bip"}) && names_weights ? "konect" : "";
}

bool looks_like_sdf(std::string_view text) {
  for (int line = 0; line < 3; ++line) take_line(text);
  const std::string_view counts = trimmed(take_line(text));
  return counts.ends_with("V2000") || counts.ends_with("V3000");
}

bool looks_like_gml(const std::vector<Row>& rows) {
  const auto opens_graph = [&](const Row& row) {
    if (row[0] != "graph") return row[0].starts_with("graph[");
    return row[1].starts_with('[') || (row[1].empty() && &row != &rows.back() && (&row)[1][0].starts_with('['));
  };
  return opens_graph(rows[0]) ||
         (is_one_of(rows[0][0], {"Creator", "Version"}) && std::any_of(rows.begin(), rows.end(), opens_graph));
}

bool looks_like_dot(std::string_view text) {
  while ((text = trimmed(text)).starts_with("/*") || text.starts_with("//") || text.starts_with('#')) {
    const std::string_view closer = text.starts_with("/*") ? "*/" : "\n";
    const std::size_t end = text.find(closer);
    if (end == std::string_view::npos) return false;
    text.remove_prefix(end + closer.size());
  }
  const std::size_t brace = text.find('{');
  if (brace == std::string_view::npos || text.substr(brace).starts_with("{'")) return false;
  std::string_view head = text.substr(0, brace);
  return is_one_of(lower_case(take_word(head, "\"")), {"graph", "digraph", "strict"});
}

bool looks_like_dreadnaut(const std::vector<Row>& rows) {
  constexpr std::size_t longest_opening = 60;
  std::string start;
  for (const Row& row : rows) {
    for (const std::string& word : row.fields) {
      if (word.starts_with('!')) break;
      start += word;
      if (start.size() > longest_opening) break;
    }
    if (start.size() > longest_opening) break;
  }
  const std::size_t size = start.find("n=");
  if (size == std::string::npos || start.find_first_not_of("$=01+-dAnstcamp") < size) return false;
  const std::size_t after = start.find_first_not_of("0123456789", size + 2);
  const std::size_t next = start.find_first_not_of("$=01+-d", after);
  return after != size + 2 && next != std::string::npos && start[next] == 'g';
}

// With weights, LGL differs from an edge list with remarks only in that a vertex under a "#" is a neighbour elsewhere.
bool looks_like_lgl(std::string_view text, const std::vector<Row>& rows) {
  if (!text.starts_with("# ")) return false;
  const std::size_t width = rows[0].fields.size();
  const auto fits = [&](const Row& row) { return row.fields.size() == width && (width == 1 || parse_number(row[1])); };
  if (width > 2 || !std::all_of(rows.begin(), rows.end(), fits)) return false;
  std::set<std::string_view> heads;
  bool has_later_head = false;
  for (std::size_t number = 1; !text.empty(); ++number) {
    std::string_view line = take_line(text);
    if (!line.starts_with('#')) continue;
    if (take_word(line) != "#" || !heads.insert(take_word(line)).second || !take_word(line).empty()) return false;
    has_later_head |= number > rows[0].line;
  }
  return has_later_head &&
         (width == 1 || std::any_of(rows.begin(), rows.end(), [&](const Row& row) { return heads.contains(row[0]); }));
}

// Each vertex has one line, and the lines are too long and too uneven for edges with a weight.
bool looks_like_adjacency_list(const std::vector<Row>& rows) {
  std::set<std::string_view> heads;
  std::set<std::size_t> widths;
  for (const Row& row : rows) {
    if (!heads.insert(row[0]).second) return false;
    widths.insert(row.fields.size());
  }
  if (rows.size() > 1 && std::all_of(heads.begin(), heads.end(), [](auto head) { return head.ends_with(':'); }))
    return true;
  std::size_t neighbours = 0;
  std::size_t known = 0;
  for (const Row& row : rows) {
    for (std::size_t i = 1; i < row.fields.size(); ++i, ++neighbours) {
      known += heads.contains(row[i]) || (whole_number(row[0]) && whole_number(row[i])) ? 1 : 0;
    }
  }
  return widths.size() > 1 && known == neighbours && (*widths.rbegin() > 3 || widths.size() == 3);
}

// A molecule and its name on each line. Names of vertices, such as C or NO, may be SMILES by chance, but then recur.
bool looks_like_smiles(const std::vector<Row>& rows) {
  constexpr int fewest_atoms = 3;
  std::set<std::string_view> molecules;
  int most_atoms = 0;
  bool has_other_words = false;
  for (const Row& row : rows) {
    std::string_view rest = row[0];
    const std::string_view molecule = take_word(rest, ",;");
    if (&row == &rows[0] && lower_case(molecule) == "smiles") continue;
    const int atoms = smiles_atoms(molecule);
    if (atoms == 0 || !molecules.insert(molecule).second) return false;
    // Lower-case letters alone spell words such as "bob".
    if (molecule.find_first_not_of("bcnops") != std::string_view::npos) most_atoms = std::max(most_atoms, atoms);
    has_other_words |= smiles_atoms(rest.empty() ? row[1] : take_word(rest, ",;")) == 0;
  }
  const auto names_a_molecule = [&](const Row& row) { return molecules.contains(row[1]); };
  return most_atoms >= fewest_atoms && has_other_words && std::none_of(rows.begin(), rows.end(), names_a_molecule);
}

}  // namespace graphmatch::internal

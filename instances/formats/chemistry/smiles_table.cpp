#include <graphmatch/instances/formats/chemistry/smiles_table.hpp>
#include <graphmatch/instances/formats/common/line_scanner.hpp>
#include <graphmatch/instances/formats/tables/csv_header.hpp>
#include <graphmatch/support/tables/row_reader.hpp>
#include <graphmatch/support/text/words.hpp>

#include <algorithm>

namespace graphmatch::internal {
namespace {

constexpr std::size_t lines_to_a_header = 6;
constexpr std::size_t rows_studied = 30;

bool names_smiles(std::string_view field) {
  const std::string word = keyword_of(field);
  return word.starts_with("smiles") || word.ends_with("smiles");
}

// A network of molecules has pairs such as smiles1,smiles2.
std::optional<std::size_t> smiles_column(const Row& row) {
  for (const std::string_view usual : {"smiles", "isomericsmiles", "canonicalsmiles"}) {
    const auto found = std::ranges::find(row.fields, usual, keyword_of);
    if (found != row.fields.end()) return found - row.fields.begin();
  }
  const auto found = std::ranges::find_if(row.fields, names_smiles);
  if (found == row.fields.end() || (names_smiles(row[0]) && names_smiles(row[1]))) return std::nullopt;
  return found - row.fields.begin();
}

bool holds_smiles(std::span<const Row> rows, std::size_t column) {
  const auto filled = std::ranges::count_if(rows, [&](const Row& row) { return !row[column].empty(); });
  const auto sound = std::ranges::count_if(rows, [&](const Row& row) {
    std::string_view field = row[column];
    return smiles_atoms(take_word(field)) > 0;
  });
  return sound > 0 && 3 * sound >= filled;
}

// It spares all other tables a second parse.
bool mentions_smiles(std::string_view text) {
  for (std::size_t lines = 0; lines < lines_to_a_header && !text.empty();) {
    const std::string_view line = trimmed(take_line(text));
    if (line.empty() || line[0] == '#') continue;
    if (lower_case(line).find("smiles") != std::string::npos) return true;
    ++lines;
  }
  return false;
}

}  // namespace

int smiles_atoms(std::string_view word) {
  int atoms = 0;
  std::uint32_t open_rings = 0;
  while (!word.empty()) {
    std::size_t length = word.starts_with("Cl") || word.starts_with("Br") ? 2 : 1;
    if (word[0] == '[') {
      if (word.find(']') == std::string_view::npos) return 0;
      length = word.find(']') + 1;
    }
    if (std::string_view("[*BCNOPSFIbcnops").find(word[0]) != std::string_view::npos) {
      ++atoms;
    } else if (atoms > 0 && is_digit(word[0])) {
      open_rings ^= 1U << (word[0] - '0');
    } else if (atoms == 0 || std::string_view("()=#-/\\.:%").find(word[0]) == std::string_view::npos) {
      return 0;
    }
    word.remove_prefix(length);
  }
  return open_rings == 0 ? atoms : 0;
}

std::optional<SmilesHeader> find_smiles_header(std::string_view text) {
  if (!mentions_smiles(text)) return std::nullopt;
  SmilesHeader header;
  std::vector<Row> rows;
  try {
    ByteSource source("", std::string(text));
    TextReader copy(source);
    header.separator = detect_separator(copy, ' ');
    for (RowReader reader(copy, header.separator); rows.size() < rows_studied && reader.next();)
      rows.push_back({reader.line(), {reader.fields().begin(), reader.fields().end()}});
  } catch (const InputError&) {
    // The text may end inside quotes. A true fault is for the file's reader to report.
  }
  if (has_usual_header(rows)) return std::nullopt;
  for (; header.row < std::min(rows.size(), lines_to_a_header); ++header.row) {
    const std::optional<std::size_t> column = smiles_column(rows[header.row]);
    if (!column || !holds_smiles(std::span(rows).subspan(header.row + 1), *column)) continue;
    header.column = *column;
    return header;
  }
  return std::nullopt;
}

}  // namespace graphmatch::internal

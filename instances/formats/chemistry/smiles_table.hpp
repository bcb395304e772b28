#pragma once

#include <optional>
#include <string_view>

namespace graphmatch::internal {

/// The number of atoms, or 0 if the word is no SMILES by its letters.
int smiles_atoms(std::string_view word);

struct SmilesHeader {
  char separator = ',';
  /// Its place among the rows, of which those above are titles.
  std::size_t row = 0;
  std::size_t column = 0;
};

/// The header at the start of a text that names a column as SMILES, if that column holds them and the table is not one
/// of edges.
std::optional<SmilesHeader> find_smiles_header(std::string_view text);

}  // namespace graphmatch::internal

#pragma once

#include <string>

/// The formats that are read through the module `molecules`.
namespace graphmatch::internal {

class Reading;

/// Lines of a SMILES and a name, or a table with a column of SMILES.
void read_smiles(Reading& reading);
/// Lines of a SMARTS and a name.
void read_smarts(Reading& reading);
void read_perceived_sdf(Reading& reading);

/// Whether a path is smiles:TEXT or smarts:TEXT, and no file has that name.
bool is_molecule_text(const std::string& path);
/// Reads a source that is named so.
void read_molecule_text(Reading& reading);

}  // namespace graphmatch::internal

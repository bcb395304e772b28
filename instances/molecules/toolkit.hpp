#pragma once

#include <graphmatch/instances/molecules/molecule.hpp>
#include <graphmatch/instances/molecules/smarts.hpp>
#include <graphmatch/support/files/module.hpp>

namespace graphmatch::internal::molecules {

struct Perceived {
  Molecule molecule;
  /// By atom. Only a MOL block has the last two: the atom's number in it, and its coordinates.
  std::vector<std::string> symbols;
  std::vector<int> numbers;
  std::vector<std::array<double, 3>> places;
};

/// What the module `molecules` exports. Text that cannot be used gets an InputError with only the cause.
struct Toolkit {
  const char* version;
  Perceived (*parse_smiles)(const std::string&);
  Perceived (*parse_mol_block)(const std::string&);
  Smarts (*parse_smarts)(const std::string&);
};

inline const Toolkit& toolkit() { return load_module<Toolkit>("molecules"); }

}  // namespace graphmatch::internal::molecules

#pragma once

#include <graphmatch/instances/molecules/molecule.hpp>

namespace graphmatch::internal::molecules {

/// A molecule, and how it is marked. A colour is #RRGGBB, or empty for none.
struct Sketch {
  struct Mark {
    std::string colour;
    std::string note;
  };

  Molecule molecule;
  /// By atom, for a molecule that was not perceived: its element's symbol, or other text to show.
  std::vector<std::string> labels;
  std::vector<Mark> atom_marks;
  std::vector<Mark> bond_marks;
};

struct Depiction {
  int width = 0;
  int height = 0;
  /// One element <svg>, in which all text is drawn as outlines.
  std::string svg;
};

/// What the second library of the module `molecules` exports. It lies apart because loading the libraries for drawing
/// takes twice as long as a whole run without them.
struct Depicter {
  static constexpr const char* library = "molecules_depiction";

  const char* version;
  /// Throws an OutputError if it cannot be drawn.
  Depiction (*depict)(const Sketch&);
};

}  // namespace graphmatch::internal::molecules

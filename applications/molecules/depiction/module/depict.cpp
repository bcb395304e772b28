// Has RDKit lay out and draw a sketch.
#include <graphmatch/applications/molecules/depiction/sketch.hpp>

#include <GraphMol/MolDraw2D/MolDraw2DSVG.h>

namespace graphmatch::internal::molecules {
namespace {

constexpr int last_element = 118;
constexpr double pixels_an_angstrom = 26;  // a bond is then long enough for a note beside each end

// Paled, so that the letters on it can be read.
RDKit::DrawColour highlight(const std::string& colour) {
  const auto part = [&](int place) { return 0.45 + 0.55 * std::stoi(colour.substr(place, 2), nullptr, 16) / 255; };
  return {part(1), part(3), part(5)};
}

int element_named(const std::string& symbol) {
  for (int number = 1; number <= last_element; ++number) {
    if (RDKit::PeriodicTable::getTable()->getElementSymbol(number) == symbol) return number;
  }
  return 0;
}

RDKit::Atom atom_in(const Sketch& sketch, Vertex v) {
  const Atom& facts = sketch.molecule.atoms[v];
  const bool perceived = sketch.labels.empty();
  const int number = perceived ? facts[Atom::atomic_number] : element_named(sketch.labels[v]);
  RDKit::Atom atom(std::clamp(number, 0, last_element));
  atom.setFormalCharge(facts[Atom::charge]);
  atom.setIsotope(std::max(0, facts[Atom::isotope]));
  if (perceived) {
    atom.setIsAromatic(facts[Atom::aromatic] != 0);
    atom.setNoImplicit(true);
    atom.setNumExplicitHs(std::max(0, facts[Atom::hydrogens]));
    atom.setNumRadicalElectrons(std::max(0, facts[Atom::radical]));
  } else if (number == 0) {
    atom.setProp(RDKit::common_properties::atomLabel, sketch.labels[v]);
  }
  const std::string& note = sketch.atom_marks[v].note;
  if (!note.empty()) atom.setProp(RDKit::common_properties::atomNote, note);
  return atom;
}

RDKit::Bond::BondType bond_type(int kind) {
  using Type = RDKit::Bond::BondType;
  constexpr std::array usual = {Type::ZERO, Type::SINGLE, Type::DOUBLE, Type::TRIPLE, Type::AROMATIC};
  if (kind == Bond::dative) return Type::DATIVE;
  return kind >= 0 && kind < usual.size() ? usual[kind] : Type::ZERO;
}

RDKit::RWMol molecule_in(const Sketch& sketch) {
  RDKit::RWMol molecule;
  for (Vertex v = 0; v < sketch.molecule.atoms.size(); ++v) {
    RDKit::Atom atom = atom_in(sketch, v);
    molecule.addAtom(&atom, false, false);
  }
  for (const Bond& bond : sketch.molecule.bonds)
    molecule.addBond(bond.ends.source, bond.ends.target, bond_type(bond[Bond::kind]));
  molecule.updatePropertyCache(false);
  RDKit::MolOps::symmetrizeSSSR(molecule);
  RDKit::MolOps::setConjugation(molecule);
  RDKit::MolOps::setHybridization(molecule);
  return molecule;
}

struct Highlights {
  explicit Highlights(const std::vector<Sketch::Mark>& marks) {
    for (int i = 0; i < marks.size(); ++i) {
      if (marks[i].colour.empty()) continue;
      marked.push_back(i);
      colours[i] = highlight(marks[i].colour);
    }
  }

  std::vector<int> marked;
  std::map<int, RDKit::DrawColour> colours;
};

Depiction depict(const Sketch& sketch) try {
  const Highlights atoms(sketch.atom_marks);
  const Highlights bonds(sketch.bond_marks);
  RDKit::MolDraw2DSVG drawer(-1, -1);  // the size follows the molecule
  drawer.drawOptions().scalingFactor = pixels_an_angstrom;
  drawer.drawOptions().includeMetadata = false;
  drawer.drawOptions().clearBackground = false;
  drawer.drawMolecule(molecule_in(sketch), &atoms.marked, &bonds.marked, &atoms.colours, &bonds.colours);
  drawer.finishDrawing();
  const std::string text = drawer.getDrawingText();
  return {drawer.width(), drawer.height(), text.substr(text.find("<svg"))};
} catch (const std::bad_alloc&) {
  throw;
} catch (const std::exception& error) {
  throw OutputError(std::string("a molecule cannot be drawn; --as-graph pictures its graph: ") + error.what());
}

}  // namespace

extern "C" [[gnu::visibility("default")]] const Depicter graphmatch_module = {GRAPHMATCH_VERSION, depict};

}  // namespace graphmatch::internal::molecules

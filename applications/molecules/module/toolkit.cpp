// Translates what RDKit parses into our own molecules and patterns.
#include <graphmatch/instances/molecules/toolkit.hpp>

#include <GraphMol/FileParsers/FileParsers.h>
#include <GraphMol/MolOps.h>
#include <GraphMol/QueryOps.h>
#include <GraphMol/SmilesParse/SmartsWrite.h>
#include <GraphMol/SmilesParse/SmilesParse.h>
#include <RDGeneral/RDLog.h>

#include <algorithm>
#include <climits>
#include <mutex>
#include <sstream>

namespace graphmatch::internal::molecules {
namespace {

// RDKit recurses along a molecule and into a pattern, and cannot be interrupted.
constexpr std::size_t most_atoms = 10000;
constexpr std::size_t most_smarts_bytes = 10000;
constexpr std::size_t longest_cause = 200;

// RDKit gives most causes only to its logs, which are global, and which a Python program shares with us.
class CapturedLogs {
 public:
  CapturedLogs()
      : lock_(mutex()),
        errors_(std::exchange(rdErrorLog, std::make_shared<boost::logging::rdLogger>(&text_))),
        warnings_(std::exchange(rdWarningLog, nullptr)) {}
  CapturedLogs(const CapturedLogs&) = delete;
  CapturedLogs& operator=(const CapturedLogs&) = delete;
  ~CapturedLogs() {
    rdErrorLog = errors_;
    rdWarningLog = warnings_;
  }

  /// The first message, without its time, its heading and its copy of the input.
  std::string cause() const {
    constexpr std::string_view heading = "Parse Error: ";
    std::string line = text_.str().substr(0, text_.str().find('\n'));
    if (const std::size_t start = line.find(heading); start != std::string::npos) {
      line.erase(0, start + heading.size());
    } else if (line.starts_with('[')) {
      line.erase(0, line.find(' ') + 1);
    }
    line.resize(std::min({line.size(), line.find(" for input"), line.find(" while parsing")}));
    return line.empty() ? "it cannot be parsed" : line;
  }

 private:
  static std::mutex& mutex() {
    static std::mutex one;
    return one;
  }

  std::lock_guard<std::mutex> lock_;
  std::ostringstream text_;
  RDLogger errors_;
  RDLogger warnings_;
};

template <class Parse, class Translate>
auto parsed(const Parse& parse, const Translate& translate) {
  const CapturedLogs logs;
  try {
    const std::unique_ptr<RDKit::RWMol> molecule(parse());
    if (!molecule) throw InputError(logs.cause());
    if (molecule->getNumAtoms() > most_atoms) throw InputError("it has more atoms than the limit of 10000");
    return translate(*molecule);
  } catch (const std::bad_alloc&) {
    throw;
  } catch (const std::exception& error) {
    std::string cause = std::string(error.what()).substr(0, longest_cause);
    std::ranges::replace(cause, '\n', ' ');
    throw InputError(cause.substr(0, cause.find_last_not_of(' ') + 1));
  }
}

// RDKit's lexers take some other characters for the end of the text.
void require_plain(const std::string& text) {
  if (text.empty()) throw InputError("it is empty");
  if (std::ranges::any_of(text, [](unsigned char letter) { return letter < ' ' || letter > '~'; }))
    throw InputError("it holds a character that is not printable ASCII");
}

std::int16_t bond_kind(int type) {
  switch (type) {
    case RDKit::Bond::SINGLE:
      return Bond::single;
    case RDKit::Bond::DOUBLE:
      return Bond::twofold;
    case RDKit::Bond::TRIPLE:
      return Bond::triple;
    case RDKit::Bond::QUADRUPLE:
      return Bond::quadruple;
    case RDKit::Bond::AROMATIC:
      return Bond::aromatic;
    case RDKit::Bond::DATIVE:
      return Bond::dative;
    default:
      return Bond::other;
  }
}

// As SMARTS numbers them after ^.
int hybridization_number(int type) {
  using RDKit::Atom;
  constexpr std::array<int, 6> types = {Atom::S, Atom::SP, Atom::SP2, Atom::SP3, Atom::SP3D, Atom::SP3D2};
  const auto* found = std::ranges::find(types, type);
  return found == types.end() ? -1 : static_cast<int>(found - types.begin());
}

Ends ends_of(const RDKit::Bond& bond) {
  return {static_cast<Vertex>(bond.getBeginAtomIdx()), static_cast<Vertex>(bond.getEndAtomIdx())};
}

Perceived perceive(RDKit::RWMol& given) {
  RDKit::MolOps::removeHs(given, false, true, false);
  RDKit::MolOps::sanitizeMol(given);
  const RDKit::RingInfo& rings = *given.getRingInfo();
  Perceived result;
  for (const RDKit::Atom* own : given.atoms()) {
    Atom& atom = result.molecule.atoms.emplace_back();
    const auto put = [&](Atom::Fact fact, auto value) { atom[fact] = static_cast<std::int16_t>(value); };
    put(Atom::atomic_number, own->getAtomicNum());
    put(Atom::aromatic, own->getIsAromatic());
    put(Atom::charge, own->getFormalCharge());
    put(Atom::hydrogens, own->getTotalNumHs());
    put(Atom::hybridization, hybridization_number(own->getHybridization()));
    put(Atom::rings, rings.numAtomRings(own->getIdx()));
    put(Atom::valence, own->getTotalValence());
    put(Atom::isotope, own->getIsotope());
    put(Atom::radical, own->getNumRadicalElectrons());
    put(Atom::ring_size, rings.minAtomRingSize(own->getIdx()));
    result.symbols.push_back(own->getAtomicNum() == 0 ? "*" : own->getSymbol());
  }
  for (const RDKit::Bond* own : given.bonds()) {
    const auto ring = static_cast<std::int16_t>(rings.numBondRings(own->getIdx()) > 0);
    result.molecule.bonds.push_back({ends_of(*own), {bond_kind(own->getBondType()), ring}});
  }
  return result;
}

Perceived parse_smiles(const std::string& text) {
  require_plain(text);
  return parsed([&] { return RDKit::SmilesToMol(text, 0, false); }, perceive);
}

void refuse_queries(const RDKit::RWMol& given) {
  bool found = false;
  for (const RDKit::Bond* bond : given.bonds()) found |= bond->hasQuery();
  for (const RDKit::Atom* atom : given.atoms()) {
    if (!atom->hasQuery()) continue;
    const std::string& kind = atom->getQuery()->getDescription();
    found |= kind == "AtomOr" || atom->getQuery()->getNegation() || (atom->getAtomicNum() == 0 && kind != "AtomNull");
  }
  if (found) throw InputError("it has a query atom or bond; write it as SMARTS");
}

Perceived parse_mol_block(const std::string& text) {
  const auto translate = [](RDKit::RWMol& given) {
    refuse_queries(given);
    const std::string number = "graphmatch_number";
    for (RDKit::Atom* atom : given.atoms()) atom->setProp(number, static_cast<int>(atom->getIdx()) + 1);
    Perceived result = perceive(given);
    for (const RDKit::Atom* atom : given.atoms()) {
      const RDGeom::Point3D& place = given.getConformer().getAtomPos(atom->getIdx());
      result.numbers.push_back(atom->getProp<int>(number));
      result.places.push_back({place.x, place.y, place.z});
    }
    return result;
  };
  return parsed([&] { return RDKit::MolBlockToMol(text, false, false); }, translate);
}

Test within(int fact, int least, int most) {
  return {.kind = Test::Kind::range, .subject = fact, .least = least, .most = most};
}

Test equal_to(int fact, int value) { return within(fact, value, value); }

[[noreturn]] void refuse_primitive(std::string_view name) {
  throw InputError("its primitive " + std::string(name) + " is not supported");
}

Test atom_primitive(std::string_view name, int least, int most) {
  using Named = std::pair<std::string_view, Atom::Fact>;
  constexpr Named counts[] = {{"AtomAtomicNum", Atom::atomic_number},
                              {"AtomIsAromatic", Atom::aromatic},
                              {"AtomFormalCharge", Atom::charge},
                              {"AtomImplicitHCount", Atom::hydrogens},
                              {"AtomInNRings", Atom::rings},
                              {"AtomTotalValence", Atom::valence},
                              {"AtomIsotope", Atom::isotope},
                              {"AtomNumRadicalElectrons", Atom::radical},
                              {"AtomMinRingSize", Atom::ring_size},
                              {"AtomExplicitDegree", Atom::degree},
                              {"AtomTotalDegree", Atom::total_degree},
                              {"AtomHCount", Atom::all_hydrogens},
                              {"AtomNonHydrogenDegree", Atom::heavy_degree},
                              {"AtomRingBondCount", Atom::ring_bonds},
                              {"AtomNumHeteroatomNeighbors", Atom::hetero_neighbours},
                              {"AtomNumAliphaticHeteroatomNeighbors", Atom::aliphatic_hetero_neighbours}};
  constexpr Named presences[] = {{"AtomInRing", Atom::rings},
                                 {"AtomHasRingBond", Atom::ring_bonds},
                                 {"AtomHasImplicitH", Atom::hydrogens},
                                 {"AtomHasHeteroatomNeighbors", Atom::hetero_neighbours},
                                 {"AtomHasAliphaticHeteroatomNeighbors", Atom::aliphatic_hetero_neighbours}};
  if (name == "AtomType") {
    const int aromatic = RDKit::getAtomTypeIsAromatic(least) ? 1 : 0;
    return {.parts = {equal_to(Atom::atomic_number, RDKit::getAtomTypeAtomicNum(least)),
                      equal_to(Atom::aromatic, aromatic)}};
  }
  if (name == "AtomIsAliphatic") return equal_to(Atom::aromatic, 0);
  if (name == "AtomNegativeFormalCharge") return within(Atom::charge, -most, -least);
  if (name == "AtomHybridization") return equal_to(Atom::hybridization, hybridization_number(least));
  if (name == "AtomInNRings" && most < 0) return within(Atom::rings, 1, INT_MAX);
  for (const auto& [known, fact] : counts) {
    if (name == known) return within(fact, least, most);
  }
  for (const auto& [known, fact] : presences) {
    if (name == known) return within(fact, 1, INT_MAX);
  }
  refuse_primitive(name);
}

Smarts smarts_from(const RDKit::ROMol& given);

Test leaf_of(const RDKit::Atom::QUERYATOM_QUERY& query, Smarts& whole) {
  const std::string_view name = query.getDescription();
  if (const auto* recursive = dynamic_cast<const RDKit::RecursiveStructureQuery*>(&query)) {
    whole.environments.push_back(smarts_from(*recursive->getQueryMol()));
    whole.has_stereochemistry |= whole.environments.back().has_stereochemistry;
    return {.kind = Test::Kind::environment, .subject = static_cast<int>(whole.environments.size()) - 1};
  }
  const std::string_view bare = name.substr(name.find('_') + 1);
  if (const auto* range = dynamic_cast<const RDKit::ATOM_RANGE_QUERY*>(&query)) {
    const auto [open_below, open_above] = range->getEndsOpen();
    return atom_primitive(bare, range->getLower() + (open_below ? 1 : 0), range->getUpper() - (open_above ? 1 : 0));
  }
  const auto* compared = dynamic_cast<const RDKit::ATOM_EQUALS_QUERY*>(&query);
  if (compared == nullptr) refuse_primitive(name);
  // "less" and "greater" speak of the query's value, not of the atom's.
  return atom_primitive(bare, name.starts_with("greater_") ? -INT_MAX : compared->getVal(),
                        name.starts_with("less_") ? INT_MAX : compared->getVal());
}

Test leaf_of(const RDKit::Bond::QUERYBOND_QUERY& query, Smarts& /*whole*/) {
  const std::string& name = query.getDescription();
  if (name == "BondInRing") return equal_to(Bond::ring, 1);
  if (name == "SingleOrAromaticBond") {
    return {.kind = Test::Kind::any_of,
            .parts = {equal_to(Bond::kind, Bond::single), equal_to(Bond::kind, Bond::aromatic)}};
  }
  const auto* compared = dynamic_cast<const RDKit::BOND_EQUALS_QUERY*>(&query);
  if (compared == nullptr || name != "BondOrder") refuse_primitive(name);
  if (bond_kind(compared->getVal()) == Bond::other || bond_kind(compared->getVal()) == Bond::dative)
    refuse_primitive("for a dative bond");
  return equal_to(Bond::kind, bond_kind(compared->getVal()));
}

template <class Query>
Test test_of(const Query* query, Smarts& whole) {
  if (query == nullptr) throw InputError("it has an atom or a bond that is no test");
  const std::string& name = query->getDescription();
  const bool is_choice = name == "AtomOr" || name == "BondOr";
  Test test{.kind = is_choice ? Test::Kind::any_of : Test::Kind::all_of};
  if (is_choice || name == "AtomAnd" || name == "BondAnd") {
    for (auto part = query->beginChildren(); part != query->endChildren(); ++part)
      test.parts.push_back(test_of(part->get(), whole));
  } else if (!name.ends_with("Null")) {
    test = leaf_of(*query, whole);
  }
  test.negated = query->getNegation();
  return test;
}

Smarts smarts_from(const RDKit::ROMol& given) {
  Smarts smarts;
  for (const RDKit::Atom* atom : given.atoms()) {
    Test test = test_of(atom->getQuery(), smarts);
    smarts.atoms.push_back({std::move(test), RDKit::SmartsWrite::GetAtomSmarts(atom)});
    smarts.has_stereochemistry |= atom->getChiralTag() != RDKit::Atom::CHI_UNSPECIFIED;
  }
  for (const RDKit::Bond* bond : given.bonds()) {
    Test test = test_of(bond->getQuery(), smarts);
    smarts.bonds.push_back({std::move(test), RDKit::SmartsWrite::GetBondSmarts(bond)});
    smarts.ends.push_back(ends_of(*bond));
    smarts.has_stereochemistry |= bond->getBondDir() != RDKit::Bond::NONE;
  }
  return smarts;
}

Smarts parse_smarts(const std::string& text) {
  require_plain(text);
  if (text.size() > most_smarts_bytes) throw InputError("it is longer than the limit of 10000 bytes");
  return parsed([&] { return RDKit::SmartsToMol(text); }, smarts_from);
}

}  // namespace

extern "C" [[gnu::visibility("default")]] const Toolkit graphmatch_module = {GRAPHMATCH_VERSION, parse_smiles,
                                                                             parse_mol_block, parse_smarts};

}  // namespace graphmatch::internal::molecules

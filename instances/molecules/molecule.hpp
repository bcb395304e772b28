#pragma once

#include <graphmatch/instances/read.hpp>

#include <array>
#include <cstdint>

/// Perceived molecules: graphs whose attributes hold all that a SMARTS can ask of an atom or a bond.
namespace graphmatch::internal::molecules {

struct Atom {
  enum Fact : std::uint8_t {
    atomic_number,
    aromatic,
    charge,
    hydrogens,  ///< Those that are not vertices.
    hybridization,
    rings,
    valence,
    // A graph leaves these out where they are 0.
    isotope,
    radical,
    ring_size,
    // These follow from the bonds, and are not stored.
    degree,
    total_degree,
    all_hydrogens,
    heavy_degree,
    ring_bonds,
    hetero_neighbours,
    aliphatic_hetero_neighbours,
    fact_count
  };
  /// Of the facts that are stored.
  static constexpr std::array<std::string_view, degree> attribute_names = {
      "atomic_number", "aromatic", "charge",  "hydrogens", "hybridization",
      "rings",         "valence",  "isotope", "radical",   "ring_size"};

  std::int16_t& operator[](int fact) { return facts[fact]; }
  int operator[](int fact) const { return facts[fact]; }
  friend bool operator==(const Atom&, const Atom&) = default;

  std::array<std::int16_t, fact_count> facts{};
};

struct Bond {
  enum Fact : std::uint8_t { kind, ring, fact_count };
  static constexpr std::array<std::string_view, fact_count> attribute_names = {"bond", "ring"};
  /// Numbered as in an SD file, which has no quadruple bond.
  enum Kind : std::uint8_t { other, single, twofold, triple, aromatic, dative = 9, quadruple = 11, kind_count };

  std::int16_t& operator[](int fact) { return facts[fact]; }
  int operator[](int fact) const { return facts[fact]; }

  Ends ends{};
  std::array<std::int16_t, fact_count> facts{};
};

struct Molecule {
  std::vector<Atom> atoms;
  std::vector<Bond> bonds;
};

/// The graph's attribute that tells a perceived molecule and a SMARTS from other graphs, and its two values. The second
/// is also the name of the attribute that holds the pattern's text.
inline constexpr std::string_view kind_attribute = "graphmatch_kind";
inline constexpr std::string_view molecule_kind = "molecule";
inline constexpr std::string_view smarts_kind = "smarts";

bool is_molecule(const Graph& graph);
bool is_smarts(const Graph& graph);

/// The number that an attribute's text starts with, or 0.
std::int16_t fact_in(std::string_view text);
/// The stored facts of a graph, by its own numbers.
Molecule molecule_of(const Graph& graph);

/// Warns, once, if it is shown both a perceived molecule and one that was taken from an SD file as written.
class MixtureCheck {
 public:
  /// The options must outlive it.
  explicit MixtureCheck(const ReadOptions& options) : options_(options) {}

  void add(const Graph& graph);
  bool has_molecules() const { return has_perceived_ || has_plain_; }

 private:
  const ReadOptions& options_;
  bool has_perceived_ = false;
  bool has_plain_ = false;
};

}  // namespace graphmatch::internal::molecules

#pragma once

#include <graphmatch/instances/molecules/molecule.hpp>

#include <unordered_map>

namespace graphmatch::internal::molecules {

/// One molecule after another, made ready for patterns. Atoms with equal facts have one type in all of them, so that a
/// pattern's atom is tested against each type only once.
class Target {
 public:
  struct TypeCount {
    int type;
    int count;
  };

  /// Fills in the facts that follow from the bonds, which must join two different atoms.
  void load(Molecule& molecule);
  /// It differs for each molecule that was loaded, and is never 0.
  std::uint64_t number() const { return number_; }

  int vertex_count() const { return static_cast<int>(types_.size()); }
  std::span<const Vertex> out(Vertex v) const { return adjacency_.neighbours_of(v); }
  std::span<const Edge> out_edges(Vertex v) const { return adjacency_.edges_of(v); }

  int type(Vertex v) const { return types_[v]; }
  const Atom& atom_of_type(int type) const { return atoms_[type]; }
  /// Of all molecules so far.
  std::size_t type_count() const { return atoms_.size(); }
  std::span<const TypeCount> types() const { return counts_; }

  /// Below 2 * Bond::kind_count.
  int bond_type(Edge e) const { return bond_types_[e]; }
  static Bond bond_of_type(int type);

 private:
  struct AtomHash {
    std::size_t operator()(const Atom& atom) const;
  };

  void link(const Molecule& molecule);

  std::uint64_t number_ = 0;
  Adjacency adjacency_;
  std::vector<int> types_;
  std::vector<TypeCount> counts_;
  std::vector<int> bond_types_;
  std::vector<Atom> atoms_;
  std::unordered_map<Atom, int, AtomHash> known_;
};

}  // namespace graphmatch::internal::molecules

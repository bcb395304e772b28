#include <graphmatch/applications/molecules/target.hpp>

#include <algorithm>
#include <numeric>

namespace graphmatch::internal::molecules {
namespace {

constexpr int hydrogen = 1;
constexpr int carbon = 6;

void count_neighbour(Atom& atom, const Atom& neighbour, const Bond& bond) {
  const int element = neighbour[Atom::atomic_number];
  const bool is_hetero = element != hydrogen && element != carbon;
  ++atom[Atom::degree];
  ++atom[Atom::total_degree];
  if (element == hydrogen) ++atom[Atom::all_hydrogens];
  if (element != hydrogen || neighbour[Atom::isotope] > 1) ++atom[Atom::heavy_degree];
  if (bond[Bond::ring] != 0) ++atom[Atom::ring_bonds];
  if (is_hetero) ++atom[Atom::hetero_neighbours];
  if (is_hetero && neighbour[Atom::aromatic] == 0) ++atom[Atom::aliphatic_hetero_neighbours];
}

}  // namespace

std::size_t Target::AtomHash::operator()(const Atom& atom) const {
  return std::hash<std::string_view>()({reinterpret_cast<const char*>(atom.facts.data()), sizeof(atom.facts)});
}

Bond Target::bond_of_type(int type) {
  return {.facts = {static_cast<std::int16_t>(type / 2), static_cast<std::int16_t>(type % 2)}};
}

void Target::load(Molecule& molecule) {
  ++number_;
  for (Atom& atom : molecule.atoms) {
    std::fill(atom.facts.begin() + Atom::degree, atom.facts.end(), 0);
    atom[Atom::total_degree] = atom[Atom::all_hydrogens] = atom[Atom::hydrogens];
  }
  bond_types_.clear();
  for (const Bond& bond : molecule.bonds) {
    count_neighbour(molecule.atoms[bond.ends.source], molecule.atoms[bond.ends.target], bond);
    count_neighbour(molecule.atoms[bond.ends.target], molecule.atoms[bond.ends.source], bond);
    const int kind = bond[Bond::kind] >= 0 && bond[Bond::kind] < Bond::kind_count ? bond[Bond::kind] : 0;
    bond_types_.push_back(2 * kind + (bond[Bond::ring] != 0 ? 1 : 0));
  }
  link(molecule);
  types_.clear();
  counts_.clear();
  for (const Atom& atom : molecule.atoms) {
    const auto [entry, is_new] = known_.try_emplace(atom, static_cast<int>(atoms_.size()));
    if (is_new) atoms_.push_back(atom);
    types_.push_back(entry->second);
    const auto counted = std::ranges::find(counts_, entry->second, &TypeCount::type);
    if (counted == counts_.end()) {
      counts_.push_back({entry->second, 1});
    } else {
      ++counted->count;
    }
  }
}

void Target::link(const Molecule& molecule) {
  std::vector<int>& start = adjacency_.start;
  start.assign(molecule.atoms.size() + 1, 0);
  for (const Bond& bond : molecule.bonds) ++start[bond.ends.source], ++start[bond.ends.target];
  std::partial_sum(start.begin(), start.end(), start.begin());
  adjacency_.neighbours.resize(start.back());
  adjacency_.edges.resize(start.back());
  for (Edge e = static_cast<Edge>(molecule.bonds.size()) - 1; e >= 0; --e) {
    const auto [u, v] = molecule.bonds[e].ends;
    for (const auto& [from, to] : {Ends{u, v}, Ends{v, u}}) {
      adjacency_.neighbours[--start[from]] = to;
      adjacency_.edges[start[from]] = e;
    }
  }
}

}  // namespace graphmatch::internal::molecules

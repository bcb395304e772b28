#pragma once

#include <graphmatch/applications/molecules/target.hpp>
#include <graphmatch/instances/molecules/smarts.hpp>
#include <graphmatch/propagators/fragments/dive.hpp>

namespace graphmatch::internal::molecules {

/// The pattern of a graph that was read as SMARTS, under the graph's numbers.
Smarts smarts_in(const Graph& graph);
/// Throws the InputError for a graph that no SMARTS can be sought in.
void require_molecule(const Graph& graph);
[[noreturn]] void refuse_as_target(std::string_view name);

/// How solve_sub() compares the pattern's graph with a molecule's. Throws Cancelled.
Comparison smarts_comparison(const Smarts& smarts, const Graph& molecule, const Cancellation& stop);

/// A SMARTS with what it has learnt of one Target's types of atom. One thread uses it.
class Pattern {
 public:
  /// Both must outlive it.
  Pattern(const Smarts& smarts, const Target& target);

  /// Whether it occurs in the molecule that is loaded. False proves nothing if the effort is spent.
  bool occurs(fragments::Effort& effort);
  /// By atom, after occurs() was true.
  const std::vector<Vertex>& images() const { return trail_.images; }

  /// The whole test of an atom, with its environments, under the same proviso.
  bool atoms_fit(Vertex a, Vertex x, fragments::Effort& effort) {
    const Verdict known = verdict(a, target_.type(x));
    return known == Verdict::yes || (known == Verdict::depends && passes(smarts_.atoms[a].test, x, effort));
  }
  bool bonds_fit(Edge e, Edge f) const { return (bond_types_[e] >> target_.bond_type(f) & 1) != 0; }

 private:
  enum class Verdict : std::uint8_t { unknown, no, depends, yes };
  struct Rules;

  Verdict verdict(Vertex a, int type) {
    const std::vector<Verdict>& row = verdicts_[a];
    return type < row.size() && row[type] != Verdict::unknown ? row[type] : learn(a, type);
  }
  Verdict learn(Vertex a, int type);
  Verdict judge(const Test& test, int type);
  bool passes(const Test& test, Vertex x, fragments::Effort& effort);
  bool starts_at(Vertex x, fragments::Effort& effort);
  int candidates(Vertex a);
  std::span<const fragments::Step> steps_from(Vertex first);

  const Smarts& smarts_;
  const Target& target_;
  std::vector<Pattern> environments_;
  std::vector<std::vector<Edge>> bonds_at_;
  std::vector<std::uint32_t> bond_types_;               // by bond, a bit for each type that it matches
  std::vector<std::vector<Verdict>> verdicts_;          // by atom and type
  std::vector<std::vector<fragments::Step>> steps_;     // by first atom, once they are needed
  std::vector<std::pair<std::uint64_t, bool>> starts_;  // by atom of the target: for which molecule, and the answer
  Vertex last_absent_ = 0;
  fragments::Trail trail_;
};

}  // namespace graphmatch::internal::molecules

#include <graphmatch/applications/molecules.hpp>
#include <graphmatch/applications/molecules/pattern.hpp>
#include <graphmatch/instances/molecules/toolkit.hpp>
#include <graphmatch/support/text/text.hpp>

#include <climits>
#include <utility>

namespace graphmatch {
namespace internal::molecules {
namespace {

using fragments::Dive;
using fragments::Effort;
using fragments::Step;

// `leaf` decides the tests that have no parts of their own.
template <class Leaf>
bool holds(const Test& test, const Leaf& leaf) {
  const auto part_holds = [&](const Test& part) { return holds(part, leaf); };
  if (test.kind == Test::Kind::all_of) return std::ranges::all_of(test.parts, part_holds) != test.negated;
  if (test.kind == Test::Kind::any_of) return std::ranges::any_of(test.parts, part_holds) != test.negated;
  return leaf(test) != test.negated;
}

template <class Element>
bool is_in_range(const Test& test, const Element& element) {
  return element[test.subject] >= test.least && element[test.subject] <= test.most;
}

std::uint32_t bond_types_of(const Test& test) {
  std::uint32_t types = 0;
  for (int type = 0; type < 2 * Bond::kind_count; ++type) {
    const Bond bond = Target::bond_of_type(type);
    if (holds(test, [&](const Test& leaf) { return is_in_range(leaf, bond); })) types |= 1U << type;
  }
  return types;
}

}  // namespace

Smarts smarts_in(const Graph& graph) {
  const auto text = graph.attributes().find(smarts_kind);
  Smarts smarts = text != graph.attributes().end() ? toolkit().parse_smarts(text->second.text) : Smarts();
  bool fits = !smarts.atoms.empty() && !graph.directed() && smarts.atoms.size() == graph.vertex_count() &&
              smarts.ends.size() == graph.edge_count();
  for (Edge e = 0; fits && e < graph.edge_count(); ++e)
    fits = graph.find_edge(smarts.ends[e].source, smarts.ends[e].target) == e;
  if (!fits) throw InputError("the graph " + in_quotes(graph.name()) + " is no longer that of its SMARTS");
  return smarts;
}

void refuse_as_target(std::string_view name) {
  throw InputError("a SMARTS is sought only in perceived molecules, and " + in_quotes(name) +
                   " is none; read it from SMILES or an SD file, and index an SD file with --perceive");
}

void require_molecule(const Graph& graph) {
  if (!is_molecule(graph) || graph.directed() || graph.has_loops() || graph.has_parallel_edges())
    refuse_as_target(graph.name());
}

Comparison smarts_comparison(const Smarts& smarts, const Graph& molecule, const Cancellation& stop) {
  Molecule facts = molecule_of(molecule);
  Target target;
  target.load(facts);
  Pattern pattern(smarts, target);
  Effort effort(stop);
  std::vector<std::vector<bool>> atoms(smarts.atoms.size());
  std::vector<std::vector<bool>> bonds(smarts.bonds.size());
  for (Vertex a = 0; a < atoms.size(); ++a) {
    for (Vertex x = 0; x < molecule.vertex_count(); ++x) atoms[a].push_back(pattern.atoms_fit(a, x, effort));
  }
  for (Edge e = 0; e < bonds.size(); ++e) {
    for (Edge f = 0; f < molecule.edge_count(); ++f) bonds[e].push_back(pattern.bonds_fit(e, f));
  }
  if (effort.spent()) throw Cancelled();
  return {.labels = LabelRule::ignore,
          .vertices = [atoms = std::move(atoms)](Vertex a, Vertex x) { return atoms[a][x]; },
          .edges = [bonds = std::move(bonds)](Edge e, Edge f) { return bonds[e][f]; }};
}

struct Pattern::Rules {
  bool vertices_fit(Vertex a, Vertex x) { return pattern.atoms_fit(a, x, effort); }
  bool edges_fit(Edge e, Edge f) const { return pattern.bonds_fit(e, f); }

  Pattern& pattern;
  Effort& effort;
};

Pattern::Pattern(const Smarts& smarts, const Target& target)
    : smarts_(smarts),
      target_(target),
      bonds_at_(smarts.atoms.size()),
      verdicts_(smarts.atoms.size()),
      steps_(smarts.atoms.size()),
      trail_{std::vector<Vertex>(smarts.atoms.size()), {}} {
  for (const Smarts& environment : smarts.environments) environments_.emplace_back(environment, target);
  for (Edge e = 0; e < smarts.bonds.size(); ++e) {
    bond_types_.push_back(bond_types_of(smarts.bonds[e].test));
    bonds_at_[smarts.ends[e].source].push_back(e);
    bonds_at_[smarts.ends[e].target].push_back(e);
  }
}

Pattern::Verdict Pattern::learn(Vertex a, int type) {
  verdicts_[a].resize(target_.type_count(), Verdict::unknown);
  return verdicts_[a][type] = judge(smarts_.atoms[a].test, type);
}

// Kleene's logic, in which the verdicts are ordered from no to yes.
Pattern::Verdict Pattern::judge(const Test& test, int type) {
  Verdict result = test.kind == Test::Kind::all_of ? Verdict::yes : Verdict::no;
  if (test.kind == Test::Kind::range && is_in_range(test, target_.atom_of_type(type))) result = Verdict::yes;
  if (test.kind == Test::Kind::environment) {
    Pattern& environment = environments_[test.subject];
    const Verdict most = environment.smarts_.atoms.size() == 1 ? Verdict::yes : Verdict::depends;
    result = std::min(most, environment.verdict(0, type));
  }
  for (const Test& part : test.parts) {
    const Verdict own = judge(part, type);
    result = test.kind == Test::Kind::all_of ? std::min(result, own) : std::max(result, own);
  }
  if (!test.negated || result == Verdict::depends) return result;
  return result == Verdict::yes ? Verdict::no : Verdict::yes;
}

bool Pattern::passes(const Test& test, Vertex x, Effort& effort) {
  return holds(test, [&](const Test& leaf) {
    return leaf.kind == Test::Kind::range ? is_in_range(leaf, target_.atom_of_type(target_.type(x)))
                                          : environments_[leaf.subject].starts_at(x, effort);
  });
}

bool Pattern::starts_at(Vertex x, Effort& effort) {
  if (starts_.size() <= x) starts_.resize(target_.vertex_count());
  if (starts_[x].first != target_.number()) {
    Rules rules{*this, effort};
    starts_[x] = {target_.number(), Dive(steps_from(0), target_, rules, trail_, effort).finds_from(x)};
  }
  return starts_[x].second;
}

int Pattern::candidates(Vertex a) {
  int sum = 0;
  for (const auto& [type, count] : target_.types()) sum += verdict(a, type) != Verdict::no ? count : 0;
  return sum;
}

bool Pattern::occurs(Effort& effort) {
  const int size = static_cast<int>(smarts_.atoms.size());
  if (size > target_.vertex_count()) return false;
  Vertex rarest = 0;
  int fewest = INT_MAX;
  // The atom that the last molecule lacked is likely to be absent again.
  for (int i = 0, a = last_absent_; i < size; ++i, a = a + 1 < size ? a + 1 : 0) {
    const int count = candidates(a);
    if (count == 0) {
      last_absent_ = a;
      return false;
    }
    if (std::pair(count, a) < std::pair(fewest, rarest)) std::tie(fewest, rarest) = std::pair(count, a);
  }
  Rules rules{*this, effort};
  // An environment that was cut short counts as absent, which a negation may turn into a match.
  return Dive(steps_from(rarest), target_, rules, trail_, effort).finds() && !effort.spent();
}

// Depth first, so that rings close soon, but an atom's end atoms before its other neighbours.
std::span<const Step> Pattern::steps_from(Vertex first) {
  std::vector<Step>& steps = steps_[first];
  if (!steps.empty()) return steps;
  const int size = static_cast<int>(smarts_.atoms.size());
  std::vector<char> placed(size, 0);
  std::vector<Step> stack;
  for (Vertex i = size; i > 0; --i) stack.push_back({.to = (first + i - 1) % size});
  while (!stack.empty()) {
    const Step step = stack.back();
    stack.pop_back();
    if (std::exchange(placed[step.to], 1) != 0) continue;
    steps.push_back(step);
    const std::size_t height = stack.size();
    for (const Edge e : bonds_at_[step.to]) {
      const Vertex other = smarts_.ends[e].source + smarts_.ends[e].target - step.to;
      if (e != step.edge) (placed[other] != 0 ? steps : stack).push_back({step.to, other, e, placed[other] != 0});
    }
    std::stable_partition(stack.begin() + static_cast<std::ptrdiff_t>(height), stack.end(),
                          [&](const Step& next) { return bonds_at_[next.to].size() > 1; });
  }
  return steps;
}

}  // namespace internal::molecules

void add_smarts(Options& options, const Graph& pattern, const Graph& target) {
  using namespace internal::molecules;
  if (is_smarts(target)) throw UsageError("a SMARTS can only be the pattern, which comes first");
  if (!is_smarts(pattern)) return;
  const Comparison given = options.comparison;
  if (given.labels != LabelRule::automatic) throw UsageError("a SMARTS has its own tests, and no rule for labels");
  require_molecule(target);
  const Comparison own = smarts_comparison(smarts_in(pattern), target, Cancellation(options.cancellation));
  using Predicate = std::function<bool(int, int)>;
  const auto both = [](const Predicate& one, const Predicate& other) {
    return other ? Predicate([one, other](int i, int j) { return one(i, j) && other(i, j); }) : one;
  };
  options.comparison = {own.labels, both(own.vertices, given.vertices), both(own.edges, given.edges)};
}

}  // namespace graphmatch

#include <graphmatch/heuristics/counting/planner.hpp>
#include <graphmatch/instances/mapping.hpp>

#include <optional>

namespace graphmatch::internal::counting {
namespace {

// What the anchors and the vertices that are summed out have left on the open vertices.
struct Situation {
  Motif::ByVertex<Steps> factors{};
  Motif::ByVertex<Slots> below{};
  Motif::ByVertex<unsigned> tests{};
  Evaluations evaluations{1};
};

class Planner {
 public:
  Planner(const Motif& motif, Formula& formula) : motif_(motif), formula_(formula) {}

  Situation start() {
    Situation situation{.tests = motif_.tests};
    for (Vertex a = 0; a < motif_.size; ++a) {
      if (motif_.domain[a] == anything) continue;
      situation.factors[a].push_back(formula_.add({.kind = Operation::domain, .number = motif_.domain[a]}));
    }
    return situation;
  }

  // Makes a's image the anchor in a slot. The images of `lower` lie below it.
  void anchor(Situation& situation, PatternSet open, Vertex a, int slot, PatternSet lower, double turns) {
    situation.evaluations[slot + 1] = situation.evaluations[slot] * turns;
    for (const Vertex b : Members(lower)) situation.below[b] |= 1U << slot;
    for (const Vertex b : Members(motif_.neighbours(a) & open)) {
      situation.factors[b].push_back(formula_.add(
          {.kind = Operation::row, .number = motif_.relation[a][b], .slot = slot, .below = situation.below[b]}));
    }
  }

  // A number for each component of the set.
  Steps totals(const Situation& situation, PatternSet set) {
    Steps numbers;
    while (set != 0) {
      const PatternSet component = motif_.component(std::countr_zero(set), set);
      numbers.push_back(total(situation, component));
      set ^= component;
    }
    std::ranges::sort(numbers);
    return numbers;
  }

  // The homomorphisms of a connected set, by the image of `out`.
  int table(const Situation& situation, PatternSet set, Vertex out) {
    return gather(Operation::product, situation, factors(situation, set, out), out);
  }

 private:
  // The product or the total of factors on a, over the images that a may have.
  int gather(Operation::Kind kind, const Situation& situation, const Steps& on_a, Vertex a) {
    if (situation.tests[a] == 0) return formula_.multiply(kind, on_a, situation.below[a]);
    Steps passing;
    passing.push_back(formula_.add({.kind = Operation::test,
                                    .number = static_cast<int>(situation.tests[a]),
                                    .source = formula_.multiply(Operation::product, on_a, situation.below[a])}));
    return formula_.multiply(kind, passing, 0);
  }

  int degree(Vertex a, PatternSet set) const { return std::popcount(motif_.neighbours(a) & set); }

  int depth(const Situation& situation, PatternSet set) const {
    Slots anchors = 0;
    for (const Vertex a : Members(set)) {
      anchors |= situation.below[a] | (situation.tests[a] != 0 ? 1 : 0);
      for (const int factor : situation.factors[a]) anchors |= formula_[factor].anchors;
    }
    return static_cast<int>(std::bit_width(anchors));
  }

  bool are_twins(const Situation& situation, PatternSet set, Vertex a, Vertex b) const {
    for (const Vertex c : Members(set & ~bit(a) & ~bit(b))) {
      if (motif_.relation[a][c] != motif_.relation[b][c]) return false;
    }
    return motif_.relation[a][b] == motif_.relation[b][a] && situation.factors[a] == situation.factors[b] &&
           situation.below[a] == situation.below[b] && situation.tests[a] == situation.tests[b];
  }

  // The cheapest of the steps that `plan` makes for the vertices of `among`.
  template <class Plan>
  int cheapest(const Situation& situation, PatternSet among, const Plan& plan) {
    if (std::has_single_bit(among)) return plan(std::countr_zero(among));
    std::pair<double, int> best{0, no_step};
    for (const Vertex a : Members(among)) {
      const int step = plan(a);
      const double price = formula_.price({&step, 1}, situation.evaluations);
      if (best.second == no_step || price < best.first) best = {price, step};
    }
    return best.second;
  }

  // The vertices of `among` that are worth trying as the next anchor.
  PatternSet promising(const Situation& situation, PatternSet set, PatternSet among) const {
    // Trying every order of anchors in a larger set takes longer than the better plans save.
    constexpr int most_for_all_orders = 5;
    PatternSet kept = 0;
    std::pair<int, Vertex> best{-1, 0};
    for (const Vertex a : Members(among)) {
      bool repeats = false;
      for (const Vertex b : Members(kept)) repeats |= are_twins(situation, set, a, b);
      if (repeats || degree(a, set) < 2) continue;
      kept |= bit(a);
      const bool near = depth(situation, bit(a)) > 0;
      best = std::max(best, {(near ? Motif::most_vertices : 0) + degree(a, set), a});
    }
    return std::popcount(set) <= most_for_all_orders || kept == 0 ? kept : bit(best.second);
  }

  int total(const Situation& situation, PatternSet set) {
    int ends = 0;
    for (const Vertex a : Members(set)) ends += degree(a, set);
    if (ends < 2 * std::popcount(set)) {
      return cheapest(situation, set, [&](Vertex out) {
        return gather(Operation::total, situation, factors(situation, set, out), out);
      });
    }
    return cheapest(situation, promising(situation, set, set), [&](Vertex a) {
      Steps table;
      table.push_back(loop(situation, set, a, unmatched));
      return formula_.multiply(Operation::total, table, 0);
    });
  }

  // A loop over the images of a, whose table is by the image of `out`. With no `out` only its total is right.
  int loop(Situation situation, PatternSet set, Vertex a, Vertex out) {
    Operation operation{.kind = Operation::loop, .slot = depth(situation, set)};
    operation.source = gather(Operation::product, situation, situation.factors[a], a);
    // Adjacent twins have different images, so each is the highest equally often.
    PatternSet twins = 0;
    for (const Vertex b : Members(a == out ? 0 : motif_.neighbours(a) & set)) {
      if (b != out && are_twins(situation, set, a, b)) twins |= bit(b);
    }
    operation.multiplier += std::popcount(twins);
    set ^= bit(a);
    anchor(situation, set, a, operation.slot, twins, formula_[operation.source].size);
    if (out != unmatched && out != a) {
      const PatternSet component = motif_.component(out, set);
      operation.inner = table(situation, component, out);
      set ^= component;
    }
    operation.inputs = totals(situation, set);
    return formula_.add(operation);
  }

  // The factors on `out` once the rest of a connected set is summed out.
  Steps factors(const Situation& situation, PatternSet set, Vertex out) {
    Steps result = situation.factors[out];
    std::vector<std::pair<int, Vertex>> sources;
    for (PatternSet rest = set ^ bit(out); rest != 0;) {
      const PatternSet branch = motif_.component(std::countr_zero(rest), rest);
      rest ^= branch;
      const PatternSet joints = motif_.neighbours(out) & branch;
      if (std::has_single_bit(joints)) {
        sources.emplace_back(table(situation, branch, std::countr_zero(joints)), std::countr_zero(joints));
      } else {
        result = with_block(situation, branch, out, result);
      }
    }
    // A small table goes first, since it can confine the later ones.
    std::ranges::sort(sources, {}, [&](const auto& source) { return std::pair(formula_[source.first].size, source); });
    for (const auto& [source, joint] : sources) result.push_back(spread(situation, source, joint, out, result));
    return result;
  }

  // Factors that are deeper than a branch stay outside it, or it would be evaluated as often as they are.
  Steps with_block(Situation situation, PatternSet branch, Vertex out, const Steps& known) {
    const int own_depth = depth(situation, branch);
    Steps outside;
    situation.factors[out] = {};
    if (own_depth == 0) situation.tests[out] = 0;
    situation.below[out] &= (1U << own_depth) - 1;
    for (const int factor : known) {
      (formula_[factor].depth() <= own_depth ? situation.factors[out] : outside).push_back(factor);
    }
    const PatternSet set = branch | bit(out);
    outside.push_back(cheapest(situation, promising(situation, set, branch) | bit(out),
                               [&](Vertex a) { return loop(situation, set, a, out); }));
    return outside;
  }

  int spread(const Situation& situation, int source, Vertex from, Vertex to, const Steps& known) {
    const int own_depth = formula_[source].depth();
    Operation operation{.kind = Operation::spread,
                        .number = motif_.relation[from][to],
                        .converse = motif_.relation[to][from],
                        .below = situation.below[to] & ((1U << own_depth) - 1),
                        .source = source};
    Steps confining;
    for (const int factor : known) {
      const Step& step = formula_[factor];
      if (step.kind == Operation::spread && step.source == source && step.number == operation.number) return factor;
      if (step.depth() > 0 && step.depth() <= own_depth) confining.push_back(factor);
    }
    if (confining.size() > 0) operation.within = formula_.multiply(Operation::product, confining, operation.below);
    return formula_.add(operation);
  }

  const Motif& motif_;
  Formula& formula_;
};

PivotPlan plan_for_pivot(std::span<const Quotient> quotients, Vertex pivot, PatternSet orbit, Formula& formula,
                         const Cancellation& stop) {
  std::map<std::pair<int, Steps>, std::int64_t> coefficients;
  Evaluations evaluations{1};
  for (const Quotient& quotient : quotients) {
    stop.throw_if_requested();
    Planner planner(quotient.motif, formula);
    Situation situation = planner.start();
    const Vertex own = quotient.merged_into[pivot];
    PatternSet lower = 0;
    for (const Vertex a : Members(orbit ^ bit(pivot))) lower |= bit(quotient.merged_into[a]);
    const PatternSet rest = first_vertices(quotient.motif.size) ^ bit(own);
    const int weights = formula.multiply(Operation::product, situation.factors[own], 0);
    planner.anchor(situation, rest, own, 0, lower, formula[weights].size);
    evaluations[1] = std::max(evaluations[1], formula[weights].size);
    coefficients[{weights, planner.totals(situation, rest)}] += quotient.coefficient * std::popcount(orbit);
  }
  PivotPlan plan;
  for (const auto& [term, coefficient] : coefficients) {
    if (coefficient == 0) continue;
    plan.terms.push_back({coefficient, term.first, term.second});
    plan.steps.push_back(term.first);
    plan.steps.insert(plan.steps.end(), term.second.begin(), term.second.end());
  }
  plan.price = formula.price(plan.steps, evaluations);
  return plan;
}

}  // namespace

PivotPlan plan_injective_count(const Motif& motif, RankedTarget& target, Formula& formula, const Cancellation& stop) {
  // With more quotients than this, a sample of them ranks the pivots.
  constexpr std::size_t most_compared = 24;
  const Colouring colouring = motif.colouring();
  std::optional<std::pair<double, Vertex>> best;
  PivotPlan best_plan;
  bool whole = false;
  for (Vertex pivot = 0; pivot < motif.size; ++pivot) {
    const PatternSet orbit = colouring.orbit(pivot);
    if (motif.tested() != 0 ? pivot != motif.tester : std::countr_zero(orbit) != pivot) continue;
    const std::vector<Quotient> quotients = quotients_of(motif, target, pivot, (orbit ^ bit(pivot)) | motif.tested());
    const std::size_t stride = 1 + quotients.size() / most_compared;
    std::vector<Quotient> sample;
    for (std::size_t i = 0; i < quotients.size(); i += stride) sample.push_back(quotients[i]);
    PivotPlan plan = plan_for_pivot(sample, pivot, orbit, formula, stop);
    if (best && best->first <= plan.price) continue;
    best = {plan.price, pivot};
    best_plan = std::move(plan);
    whole = stride == 1;
  }
  if (whole || !best) return best_plan;
  const Vertex pivot = best->second;
  const PatternSet orbit = colouring.orbit(pivot);
  return plan_for_pivot(quotients_of(motif, target, pivot, (orbit ^ bit(pivot)) | motif.tested()), pivot, orbit,
                        formula, stop);
}

int plan_rooted_homomorphisms(const Motif& motif, Vertex root, Formula& formula) {
  Planner planner(motif, formula);
  return planner.table(planner.start(), first_vertices(motif.size), root);
}

}  // namespace graphmatch::internal::counting

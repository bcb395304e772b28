#include <graphmatch/heuristics/counting/formula.hpp>

#include <tuple>

namespace graphmatch::internal::counting {
namespace {

// The estimates only have to rank plans, whose costs mostly differ by a factor of a degree.
// What it takes to start a step, in nanoseconds.
constexpr double overhead = 15;
// Likewise, to test a vertex, or more often to recall the verdict.
constexpr double test_cost = 4;
// Under half of a table lies below an anchor, counted by work, since the hubs are above it.
constexpr double share_below = 0.35;
// Of two tables round anchors that are near each other, the share of the one that is in the other.
constexpr double overlap = 0.25;

}  // namespace

int Formula::add(const Operation& operation) {
  const auto [entry, is_new] = known_.try_emplace(operation, size());
  if (!is_new) return entry->second;
  Step step{operation};
  step.anchors = step.below;
  for (const int need : {step.source, step.within}) {
    if (need != no_step) step.needs.push_back(need);
  }
  if (step.kind == Operation::loop) {
    complete_loop(step);
  } else {
    step.needs.insert(step.needs.end(), step.inputs.begin(), step.inputs.end());
  }
  for (const int need : step.needs) step.anchors |= steps_[need].anchors;
  if (step.kind == Operation::domain) {
    step.cost = step.size = static_cast<double>(target_.domain(step.number).size());
  } else if (step.kind == Operation::row) {
    const RankedTarget::Relation& relation = target_.relation(step.number);
    step.anchors |= 1U << step.slot;
    step.size = step.slot == 0 ? relation.mean_degree : relation.neighbour_degree;
    step.size *= step.below != 0 ? share_below : 1;
    step.cost = overhead + step.size;
  } else if (step.kind == Operation::test) {
    step.anchors |= 1U;
    step.size = steps_[step.source].size;
    step.cost = overhead + test_cost * step.size;
  } else if (step.kind == Operation::spread) {
    estimate_spread(step);
  } else if (step.kind != Operation::loop) {
    estimate_product(step);
  }
  steps_.push_back(std::move(step));
  return entry->second;
}

int Formula::multiply(Operation::Kind kind, Steps factors, Slots below) {
  // The deepest factor has just been computed, so walking it adds little.
  std::ranges::sort(factors, {}, [&](int step) { return std::tuple(-steps_[step].depth(), steps_[step].size, step); });
  Slots implied = 0;
  for (const int factor : factors) implied |= steps_[factor].below;
  if (kind == Operation::product && factors.size() == 1 && (below & ~implied) == 0) return factors[0];
  return add({.kind = kind, .below = below | implied, .inputs = factors});
}

void Formula::estimate_product(Step& step) const {
  const double vertices = std::max(target_.size(), 1);
  const bool has_inputs = step.inputs.size() > 0;
  step.size = has_inputs ? steps_[step.inputs[0]].size : vertices;
  step.cost = overhead + step.size * std::max(step.inputs.size(), 1);
  if (step.below != (has_inputs ? steps_[step.inputs[0]].below : 0)) step.size *= share_below;
  for (int place = 1; place < step.inputs.size(); ++place) {
    const Step& factor = steps_[step.inputs[place]];
    if (step.inputs[place] != step.inputs[place - 1])
      step.size *= factor.depth() > 0 ? overlap : factor.size / vertices;
  }
}

void Formula::estimate_spread(Step& step) const {
  const RankedTarget::Relation& relation = target_.relation(step.number);
  const double vertices = target_.size();
  const auto walk = [&](int table) {
    return std::min(steps_[table].size * relation.neighbour_degree, vertices * relation.mean_degree);
  };
  const double pushed = walk(step.source) * (step.below != 0 ? share_below : 1);
  step.cost = overhead + (step.within == no_step ? pushed : std::min(pushed, walk(step.within)));
  step.size = std::min(pushed, step.within == no_step ? vertices : steps_[step.within].size);
}

void Formula::complete_loop(Step& step) const {
  std::vector<int> body(step.inputs.begin(), step.inputs.end());
  if (step.inner != no_step) body.push_back(step.inner);
  const double written = step.inner == no_step ? 1 : steps_[step.inner].size;
  double turn = overhead + written;
  for (const int part : closure(body, step.slot + 1)) {
    if (steps_[part].depth() > step.slot) {
      turn += steps_[part].cost;
      step.anchors |= steps_[part].anchors & ~(1U << step.slot);
    } else {
      step.needs.push_back(part);
    }
  }
  step.cost = overhead + steps_[step.source].size * turn;
  step.size = std::min<double>(steps_[step.source].size * written, target_.size());
}

std::vector<int> Formula::closure(std::span<const int> steps, int least_depth) const {
  std::vector<int> found;
  const auto reach = [&](int step) {
    if (std::ranges::find(found, step) == found.end()) found.push_back(step);
  };
  std::ranges::for_each(steps, reach);
  for (std::size_t next = 0; next < found.size();) {
    const Step& step = steps_[found[next++]];
    if (step.depth() >= least_depth) std::ranges::for_each(step.needs, reach);
  }
  std::ranges::sort(found);
  return found;
}

double Formula::price(std::span<const int> steps, const Evaluations& evaluations) const {
  double price = 0;
  for (const int step : closure(steps)) price += steps_[step].cost * evaluations[steps_[step].depth()];
  return price;
}

}  // namespace graphmatch::internal::counting

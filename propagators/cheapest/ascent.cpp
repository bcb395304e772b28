#include <graphmatch/propagators/cheapest/ascent.hpp>
#include <graphmatch/propagators/cheapest/costs/assignment.hpp>

#include <algorithm>
#include <cmath>

namespace graphmatch::internal::cheapest {
namespace {

// Each subgradient step aims at a bound that lies some reach above the best so far. The reach grows when the bound
// improves and shrinks when it does not, and the ascent ends once the reach is too small to matter.
struct Schedule {
  double shrink;
  double last_reach;  // as a share of the first
  int most_steps;
  // How much of the last direction a step keeps. Like components all choose one place, so that single subgradients
  // mislead, and only their average over many steps leads close to the best bound.
  double momentum;
};

// By Effort. They were tuned on circuits of lines, rings, trees and pairs, for the least time to a proof.
constexpr std::array<Schedule, 3> schedules = {
    {{0.85, 0.1, 40, 0.7}, {0.95, 0.001, 600, 0.85}, {0.97, 5e-4, 1500, 0.95}}};
constexpr double reach_growth = 1.1;
// In units of Costs::spread().
constexpr double longest_first_reach = 2;
// A pruning costs as much as several steps.
constexpr int steps_between_prunings = 10;
// On a very large recurrence, branching is the better use of the time.
constexpr std::size_t most_entries_read = 40'000'000;
// Shares go by so many of the latest solutions, which were found under the best multipliers.
constexpr std::size_t counted_solutions = 30;

class Ascent {
 public:
  Ascent(const Problem& problem, Relaxation& relaxation, Scratch& scratch)
      : problem_(problem),
        costs_(problem.costs()),
        result_(relaxation),
        recurrence_(relaxation.forest.recurrence),
        multipliers_(scratch.multipliers),
        tally_(scratch.marks) {}
  ~Ascent() {
    for (const Priced& priced : priced_) multiplier(priced.image) = 0;
  }

  bool run(Effort effort) {
    // Good multipliers are hard to beat at once, so the reach of a long ascent from them would shrink too soon.
    if (effort != Effort::node) result_.multipliers.clear();
    for (const auto& [x, value] : result_.multipliers) priced_.push_back({x, value});
    recall_best();
    if (!evaluate()) return false;
    prune();
    if (costs_.morphism() != Morphism::injective) {
      trace();
      if (result_.forest.exact()) result_.optimum = solution_;
    } else {
      // The images that were pruned no longer get their multipliers back.
      if (!evaluate()) return false;
      if ((effort != Effort::node || !result_.forest.has_links) && !price_by_assignment()) return false;
      if (!result_.optimum && !climb(effort)) return false;
      recall_best();
      if (!evaluate()) return false;
      prune();
    }
    report();
    return true;
  }

 private:
  // A target vertex that the recurrence still uses.
  struct Priced {
    Vertex image;
    double best = 0;
    double direction = 0;
  };

  double& multiplier(Vertex x) { return multipliers_[x + 1]; }
  double gap() const { return result_.ceiling - bound_; }

  void recall_best() {
    for (const Priced& priced : priced_) multiplier(priced.image) = priced.best;
  }

  // Finds the bound under the present multipliers. False if it reaches the ceiling.
  bool evaluate() {
    problem_.charge(recurrence_.size() + 4 * priced_.size() + 100);
    const double paid = recurrence_.evaluate(multipliers_, values_);
    if (paid == infinity) return false;
    double returned = 0;
    for (const Priced& priced : priced_) returned += multiplier(priced.image);
    bound_ = paid - returned - costs_.rounding_error(paid, returned);
    if (bound_ > best_bound_) {
      best_bound_ = bound_;
      for (Priced& priced : priced_) priced.best = multiplier(priced.image);
    }
    return bound_ < result_.ceiling && !problem_.context().stopped();
  }

  // Prunes by the latest values, and keeps multipliers on just the images that are left.
  void prune() {
    problem_.charge(4 * recurrence_.size());
    recurrence_.prune(gap(), values_, slacks_);
    enum : std::uint8_t { absent, listed, used };
    for (const Priced& priced : priced_) tally_[priced.image] = listed;
    for (const Recurrence::Entry& entry : recurrence_.entries()) {
      if (entry.vertex == unmatched) continue;
      if (tally_[entry.image] == absent) priced_.push_back({entry.image});
      tally_[entry.image] = used;
    }
    std::erase_if(priced_, [&](const Priced& priced) {
      if (std::exchange(tally_[priced.image], absent) == used) return false;
      multiplier(priced.image) = 0;
      return true;
    });
  }

  void trace() {
    solution_.clear();
    recurrence_.trace(values_, solution_);
    const auto counted = static_cast<std::ptrdiff_t>(counted_solutions * solution_.size());
    if (std::ssize(history_) > 2 * counted) history_.erase(history_.begin(), history_.end() - counted);
    history_.insert(history_.end(), solution_.begin(), solution_.end());
    problem_.charge(8 * solution_.size());
  }

  // Takes the dual values of the assignment problem in which each pair costs what its cheapest entry does. Without
  // links that is the whole problem.
  bool price_by_assignment() {
    // It takes cubic time, and beyond this table the subgradient steps are the quicker way.
    constexpr std::size_t most_cells = std::size_t{1} << 22;
    trace();
    const std::size_t rows = solution_.size();
    const std::size_t columns = priced_.size();
    if (rows * columns > most_cells) return true;
    std::vector<std::size_t> row_of(costs_.pattern_size());
    for (std::size_t row = 0; row < rows; ++row) row_of[solution_[row].first] = row;
    for (int column = 0; column < columns; ++column) tally_[priced_[column].image] = column;
    std::vector<double> table(rows * columns, infinity);
    for (const Recurrence::Entry& entry : recurrence_.entries()) {
      if (entry.vertex == unmatched) continue;
      double& cell = table[row_of[entry.vertex] * columns + tally_[entry.image]];
      cell = std::min(cell, entry.cost);
    }
    for (const Priced& priced : priced_) tally_[priced.image] = 0;
    problem_.charge(rows * rows * columns / 4);
    const std::optional<Assignment> assignment = cheapest_assignment(
        table, static_cast<int>(rows), static_cast<int>(columns), &problem_.context().cancellation());
    if (!assignment) return false;
    for (std::size_t column = 0; column < columns; ++column)
      multiplier(priced_[column].image) = assignment->prices[column];
    if (!result_.forest.has_links && result_.forest.exact()) {
      for (std::size_t row = 0; row < rows; ++row) solution_[row].second = priced_[assignment->columns[row]].image;
      result_.optimum = solution_;
    }
    return evaluate();
  }

  // Turns the direction towards the subgradient, and returns its squared length; 0 if the multipliers are the best.
  double steer(double momentum) {
    for (const Pair pair : solution_) ++tally_[pair.second];
    bool balanced = true;
    double length = 0;
    for (Priced& priced : priced_) {
      const int excess = std::exchange(tally_[priced.image], 0) - 1;
      const bool at_zero = multiplier(priced.image) == 0;
      balanced &= excess == 0 || (excess < 0 && at_zero);
      priced.direction = excess + momentum * priced.direction;
      if (at_zero) priced.direction = std::max(priced.direction, 0.0);
      length += priced.direction * priced.direction;
    }
    return balanced ? 0 : std::max(length, 1.0);
  }

  bool climb(Effort effort) {
    const Schedule& schedule = schedules.at(static_cast<std::size_t>(effort));
    const double first_reach =
        std::min(effort == Effort::node ? gap() : infinity, longest_first_reach * costs_.spread());
    double reach = first_reach;
    std::size_t entries_read = 0;
    for (int step = 1; step <= schedule.most_steps && entries_read < most_entries_read; ++step) {
      trace();
      const double length = steer(schedule.momentum);
      if (length == 0) {
        if (result_.forest.exact()) result_.optimum = solution_;
        break;
      }
      const double stride = (best_bound_ - bound_ + reach) / length;
      for (const Priced& priced : priced_)
        multiplier(priced.image) = std::max(0.0, multiplier(priced.image) + stride * priced.direction);
      const double to_beat = best_bound_;
      if (!evaluate()) return false;
      entries_read += recurrence_.size();
      reach *= bound_ > to_beat ? reach_growth : schedule.shrink;
      if (reach < schedule.last_reach * first_reach) break;
      if (step % steps_between_prunings == 0) prune();
    }
    return true;
  }

  void list_candidates() {
    std::vector<Relaxation::Candidate>& candidates = result_.candidates;
    result_.ranges.assign(costs_.pattern_size(), {});
    const auto entries = recurrence_.entries();
    for (std::size_t i = 0; i < entries.size(); ++i) {
      if (entries[i].vertex == unmatched) continue;
      Relaxation::Range& range = result_.ranges[entries[i].vertex];
      if (range.end == 0) range.begin = static_cast<int>(candidates.size());
      int& end_of_latest = tally_[entries[i].image];
      if (end_of_latest <= range.begin) {
        candidates.push_back({entries[i].image, infinity, 0});
        range.end = end_of_latest = static_cast<int>(candidates.size());
      }
      candidates[end_of_latest - 1].bound = std::min(candidates[end_of_latest - 1].bound, bound_ + slacks_[i]);
    }
    for (const Relaxation::Candidate& candidate : candidates) tally_[candidate.image] = 0;
  }

  void measure_shares() {
    const Mapping& solutions = result_.optimum ? *result_.optimum : history_;
    const std::size_t counted = std::min(solutions.size(), counted_solutions * solution_.size());
    for (const auto& [a, x] : std::span(solutions).last(counted)) {
      const auto begin = result_.candidates.begin() + result_.ranges[a].begin;
      const auto end = result_.candidates.begin() + result_.ranges[a].end;
      const auto found = std::ranges::find(begin, end, x, &Relaxation::Candidate::image);
      if (found != end) found->share += static_cast<double>(solution_.size()) / static_cast<double>(counted);
    }
  }

  void report() {
    result_.bound = std::max(result_.bound, best_bound_);
    result_.multipliers.clear();
    for (const Priced& priced : priced_) {
      if (priced.best > 0) result_.multipliers.push_back({priced.image, priced.best});
    }
    list_candidates();
    measure_shares();
  }

  const Problem& problem_;
  const Costs& costs_;
  Relaxation& result_;
  Recurrence& recurrence_;

  std::vector<Priced> priced_;
  std::vector<double>& multipliers_;
  std::vector<int>& tally_;  // by image
  Recurrence::Table values_;
  Recurrence::Table slacks_;
  double bound_ = -infinity;
  double best_bound_ = -infinity;
  Mapping solution_;
  Mapping history_;  // the latest solutions, one after another
};

}  // namespace

bool ascend(const Problem& problem, Relaxation& relaxation, Effort effort, Scratch& scratch) {
  return Ascent(problem, relaxation, scratch).run(effort);
}

}  // namespace graphmatch::internal::cheapest

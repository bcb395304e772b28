#pragma once

#include <graphmatch/bench/results/results.hpp>

namespace graphmatch::internal::bench {

/// A case under one seed, with each solver's run; null where the solver did not enter or has not yet run.
struct Instance {
  int row;
  std::uint64_t seed;
  std::vector<const Record*> runs;
};

/// Those on which some solver has run.
std::vector<Instance> instances_of(const Results& results);

/// One solver's standing over the runs that it made.
class Score {
 public:
  /// Adds a run's wall time, or nothing for a run that did not solve its case.
  void add(std::optional<double> seconds, double time_limit);

  /// The mean time, with an unsolved run at twice the limit.
  double par2() const { return total_ / runs; }
  /// The geometric mean of the same times, shifted by 10 ms so that start-up noise cannot dominate it.
  double mean() const;
  /// That mean before the shift is taken off again. Ratios are between these, so that none rests on a millisecond.
  double shifted_mean() const;

  int runs = 0;
  int solved = 0;
  /// Wrong and disputed runs, and runs that ended in a crash or an error.
  int flagged = 0;
  int failed = 0;
  double borda = 0;

 private:
  double total_ = 0;
  double total_of_logs_ = 0;
};

std::optional<double> solving_time(const Record& record);

struct Standings {
  std::string family;
  /// In the plan's order.
  std::vector<Score> solvers;
  /// The fastest run on each instance.
  Score virtual_best;
};

struct Scores {
  Standings overall;
  /// In the order of their first cases.
  std::vector<Standings> families;
};

/// The results should have been through judge_disputes().
Scores score(const Results& results);

}  // namespace graphmatch::internal::bench

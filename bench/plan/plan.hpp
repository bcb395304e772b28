#pragma once

#include <graphmatch/bench/plan/solvers.hpp>

#include <compare>

namespace graphmatch::internal::bench {

inline constexpr int most_repeats = 10000;

struct Settings {
  double time_limit = 10;
  std::uint64_t memory_limit = 4ULL << 30;
  int threads = 1;
  /// Every solver runs every case under `repeats` seeds, from `first_seed` up.
  std::uint64_t first_seed = 0;
  int repeats = 1;
};

/// One run. Case and solver are positions in the plan.
struct RunKey {
  int row;
  std::uint64_t seed;
  int solver;
  friend std::strong_ordering operator<=>(const RunKey&, const RunKey&) = default;
};

/// Every `count`th case from the `number`th, counting from 1. All solvers on a case share a shard, and so a machine.
struct Shard {
  int number = 1;
  int count = 1;
  bool holds(const RunKey& key) const { return key.row % count == number - 1; }
};

/// All that is to be run, and under which settings. Results may be mixed only if their plans do not differ.
struct Plan {
  /// For titles only.
  std::string suite;
  Settings settings;
  std::vector<Entrant> solvers;
  std::vector<Case> cases;
  /// For each case, the solvers that enter it.
  std::vector<std::vector<int>> entries;
  /// The names of the optional solvers that were not found. For reports only.
  Words absent;

  std::vector<RunKey> runs() const;
  bool holds(const RunKey& key) const;
};

Plan make_plan(std::string suite, const Settings& settings, const std::vector<Solver>& solvers,
               std::vector<Case> cases);

/// The first difference, in words such as "the time limit is 5, not 10"; empty if there is none.
std::string difference(const Settings& found, const Settings& wanted);
std::string difference(const Plan& found, const Plan& wanted);

}  // namespace graphmatch::internal::bench

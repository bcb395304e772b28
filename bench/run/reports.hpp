#pragma once

#include <graphmatch/bench/results/results.hpp>

namespace graphmatch::internal::bench {

/// What was read from a solver's output.
struct Reading : Claim {
  /// A result in graphmatch's JSON that `verify` should check; empty if there is nothing to check.
  std::string to_verify;
  /// Whether that result holds a mapping.
  bool has_mapping = false;
  /// The time of its search, by its own clock.
  std::optional<double> seconds;
};

/// Each throws an InputError if the output cannot be understood.
Reading read_our_report(const Case& row, const std::string& output);
Reading read_outside_report(const Case& row, const Solver& solver, const Ended& ended);

}  // namespace graphmatch::internal::bench

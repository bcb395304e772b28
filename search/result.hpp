#pragma once

#include <graphmatch/instances/mapping.hpp>

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace graphmatch {

enum class Status : std::uint8_t {
  unknown,        ///< Stopped with no answer, or before a count was complete.
  satisfiable,    ///< A mapping exists.
  unsatisfiable,  ///< None does.
  feasible,       ///< The mapping is the best found, but not proved best.
  optimal
};

/// The word that `--json` uses.
std::string_view status_name(Status status);

struct Statistics {
  double seconds = 0;
  /// Search nodes, and moves of local search.
  std::uint64_t nodes = 0;
};

struct RankedMapping {
  Mapping mapping;
  double objective = 0;
};

struct Result {
  Status status = Status::unknown;
  /// The first or the best mapping found. It has passed the problem's checker.
  std::optional<Mapping> mapping;
  /// The mapping's value and a proved limit on any other's: the optimum lies between them.
  std::optional<double> objective;
  std::optional<double> bound;
  /// The number of solutions in decimal, when they were counted or listed; with status unknown, the number so far.
  std::optional<std::string> count;
  /// From the search "descent": the least share of the pattern's edges that a placement left mismatched.
  std::optional<double> mismatch;
  /// Why there is no mapping, when a short reason is known.
  std::string reason;
  Statistics stats;
  /// One sentence for each option that was given but has no effect on this call.
  std::vector<std::string> warnings = {};
  /// With Objective::best: the best mappings found, best first. With status optimal, no other is better than the last.
  std::vector<RankedMapping> ranking = {};

  /// Whether the question was settled, with yes or with no.
  bool answered() const { return status != Status::unknown && status != Status::feasible; }
};

}  // namespace graphmatch

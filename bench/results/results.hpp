#pragma once

#include <graphmatch/bench/plan/plan.hpp>

#include <array>

namespace graphmatch::internal::bench {

enum class Outcome : std::uint8_t {
  solved,
  unsolved,  ///< It ended by itself, in time, with no answer.
  timeout,
  memory,
  crash,     ///< A signal ended it.
  error,     ///< It ended with a bad exit status, or its output could not be read.
  skipped,   ///< The solver or its format cannot take the graphs. It counts as not entered.
  wrong,     ///< A mapping, the suite or another run's verified mapping contradicts it.
  disputed,  ///< Another run contradicts it, and nothing shows which is right.
};

inline constexpr std::array<std::string_view, 9> outcome_names = {"solved", "unsolved", "timeout", "memory",  "crash",
                                                                  "error",  "skipped",  "wrong",   "disputed"};
inline std::string name_of(Outcome outcome) { return std::string(outcome_names.at(static_cast<int>(outcome))); }

/// What a solver said.
struct Claim {
  /// "yes", "no", a count or a proved optimum; empty if the question was not settled.
  std::string answer;
  std::optional<double> objective;
  std::optional<double> bound;
  std::optional<std::uint64_t> nodes;
  /// Whether it came with a mapping that `verify` accepted.
  bool verified = false;
};

struct Record : Claim {
  Outcome outcome = Outcome::unsolved;
  /// Why, when the outcome needs explaining.
  std::string note;
  Usage usage;
  /// In UTC, as ISO 8601.
  std::string started;
  std::string host;
  std::string machine;
  /// How many runs shared the machine.
  int jobs = 1;

  /// Whether its claim is not to be trusted.
  bool flagged() const { return outcome == Outcome::wrong || outcome == Outcome::disputed; }
  /// Whether a person should look at it: it is flagged, or the solver failed.
  bool faulty() const { return flagged() || outcome == Outcome::crash || outcome == Outcome::error; }
};

struct Results {
  Plan plan;
  std::map<RunKey, Record> records;

  /// Of two records of one run the first stands, unless only the second is wrong. Returns whether it was taken.
  bool add(const RunKey& key, const Record& record);
  std::vector<RunKey> missing(const Shard& shard = {}) const;
  /// Such as "solver on case", with the seed if there are several.
  std::string describe(const RunKey& key) const;
};

}  // namespace graphmatch::internal::bench

#pragma once

#include <graphmatch/bench/plan/pattern.hpp>
#include <graphmatch/bench/plan/suite.hpp>

#include <map>
#include <optional>

namespace graphmatch::internal::bench {

/// What results record of a solver: enough to tell whether two runs were made by the same one.
struct Entrant {
  std::string name;
  std::string version;
  /// Its entry in the solvers file, as JSON.
  std::string definition;
  /// Of its executable, and of the script that an interpreter is given.
  std::string digest;

  friend bool operator==(const Entrant&, const Entrant&) = default;
};

/// A configuration of graphmatch, or an outside solver.
struct Solver : Entrant {
  /// The absolute path of the executable.
  std::string program;
  /// When that file was last written, so that a rebuild in the middle of a run is noticed.
  std::filesystem::file_time_type written;
  /// For graphmatch, options after the case's own; for an outside solver, all arguments, with placeholders.
  Words arguments;
  /// The cases that it enters; empty means all.
  Words problems;
  Words families;

  /// The rest is for outside solvers, which are those with patterns.
  std::map<std::string, Pattern> patterns;
  std::string folder;
  /// The format to convert its input to; empty for none.
  std::string format;
  /// Its own words for each option of a case.
  std::map<std::string, Words> translations;
  /// A command that is run first and not timed, with placeholders; empty for none.
  Words preparation;
  /// The options that a case must have.
  Words required_options;
  /// The traits, by their names in `info --json`, that both graphs must have, and those that neither may have.
  Words required_traits;
  Words refused_traits;
  /// Seconds beyond the limit in which to load, for a solver that reports the time of its search.
  double start_up = 0;
  /// An optional solver is passed over if it is absent, that is, if it cannot be found or cannot tell its version.
  bool optional = false;
  bool absent = false;
  std::vector<int> exit_statuses;
  /// Added to the vertex numbers that it prints.
  int vertex_offset = 0;

  bool outside() const { return !patterns.empty(); }
  bool enters(const Case& row) const;
  /// A case's options in this outside solver's words; nothing if it has none for one of them.
  std::optional<Words> translated(const Case& row) const;
};

/// Replaces each "{name}" that has a value, in one pass: a value is never searched for placeholders.
std::string fill_placeholders(std::string_view word, const std::map<std::string, std::string, std::less<>>& values);

/// `graphmatch` is the path of our own executable. The launcher asks solvers for their versions.
std::vector<Solver> read_solvers(const std::filesystem::path& file, const std::string& graphmatch,
                                 const Launcher& launcher);
Solver default_solver(const std::string& graphmatch, const Launcher& launcher);

/// Takes out the optional solvers that are absent or enter no case. Returns the names of those that would have entered.
Words pass_over_optional(std::vector<Solver>& solvers, const std::vector<Case>& cases);

}  // namespace graphmatch::internal::bench

#pragma once

#include <graphmatch/cli/parser/arguments.hpp>
#include <graphmatch/cli/process/output.hpp>
#include <graphmatch/search/engines/strategy.hpp>
#include <graphmatch/search/options.hpp>
#include <graphmatch/search/run/goal.hpp>

#include <ostream>

namespace graphmatch::cli {

/// The options that every command over two graphs takes: search, side constraints, reading and limits.
OptionTable matching_options(std::span<const internal::Strategy> strategies);

/// --all, --count and --limit.
OptionTable enumeration_options();
Enumeration enumeration_of(const Arguments& arguments);

/// A result beside its graphs, which are empty if the run was stopped while reading.
struct Outcome {
  const Graph& first;
  const Graph& second;
  const Result& result;
};

/// What is particular to one matching command. The printing functions may be given a progress report in place of
/// what `solve` returns, so they work from the mapping alone.
struct Matching {
  std::string_view problem;
  /// The problem's own options; their common part is filled in before `solve` is called.
  Options& options;
  std::function<Result(const Graph& first, const Graph& second)> solve;
  /// The first line of the text output, for every status.
  std::function<std::string(const Outcome&)> headline;
  /// Whether each solution is printed as it comes.
  bool streams = false;
  /// Optional text after the mapping, and optional JSON fields.
  std::function<void(const Outcome&, std::ostream&)> details = {};
  std::function<void(const Outcome&, Json&)> fields = {};
  /// Appends `,"name":value` for fields that may be too large to build with the JSON library.
  std::function<void(const Outcome&, std::string&)> long_fields = {};
  /// What `solve` would look for, with the problem's checker, for `verify`. It keeps alive all that it needs but the
  /// options.
  std::function<internal::Goal(const Graph& first, const Graph& second)> goal = {};
  /// Whether the first operand may hold many patterns. `solve` is then called for each, with the same second graph.
  bool takes_many_patterns = false;
  /// If given and above 0, about how much of the current `solve` is done.
  const std::atomic<double>* share_done = nullptr;
};

/// The text of a JSON object with `json`'s fields, of which there must be one, and then the command's own.
std::string with_own_fields(Json json, const Matching& matching, const Outcome& outcome);

/// Reads the two operands, and fills in the common options that say which mappings are valid.
std::pair<Graph, Graph> read_problem(const Arguments& arguments, Options& options, const Cancellation& cancellation);

/// Reads the two operands, solves under the limits, prints, and returns the exit status.
int run_matching(const Arguments& arguments, const Matching& matching);

/// A headline for an optimisation, such as "edit distance: 7 (optimal)".
std::string optimum_headline(std::string_view quantity, const Result& result);
/// A headline for a decision problem, such as "induced subgraph: yes" or "isomorphism: 48 mappings".
std::string decision_headline(std::string_view question, const Result& result);

}  // namespace graphmatch::cli

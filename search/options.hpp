#pragma once

#include <graphmatch/instances/mapping.hpp>
#include <graphmatch/search/result.hpp>
#include <graphmatch/support/cancellation.hpp>

#include <functional>
#include <memory>
#include <optional>
#include <string>

namespace graphmatch {

namespace internal {
class Extension;
}

/// What every matching problem accepts; each problem's options add to it.
struct Options {
  /// The strategy's name.
  std::string search = "auto";
  Comparison comparison;
  SideConstraints constraints;
  /// Constraints of your own, from gecode_extension() or gecode_space().
  std::shared_ptr<const internal::Extension> extension;

  /// In seconds. At a limit the call returns the best result so far.
  std::optional<double> time_limit;
  /// In bytes of the whole process's resident memory.
  std::optional<std::size_t> memory_limit;
  /// Ends the call as a limit does.
  const Cancellation* cancellation = nullptr;
  /// From 1 to 1024.
  int threads = 1;
  /// With one thread, a seed gives the same result each time.
  std::uint64_t seed = 0;
  /// How often an incomplete search starts again after its first try; each has its own default.
  std::optional<std::uint64_t> restarts;

  /// Receives each solution, or each better mapping of an optimisation, one call at a time but on any thread.
  /// Returning false ends the search.
  std::function<bool(const Mapping&)> on_solution;
  /// Receives the result so far about ten times a second, on a thread of its own.
  std::function<void(const Result&)> on_progress;

  /// The names of the orders in which a tree search takes vertices, and their images; see search/strategy.hpp.
  /// Empty leaves the choice to the strategy.
  std::string variable_order = {};
  std::string value_order = {};
  /// Makes an optimisation go on once the optimum is proved: on_solution then receives each mapping that reaches it,
  /// and no other, and Result::count is their number. It needs the search auto, dfs or astar.
  bool all_optima = false;
};

/// Which solutions a decision problem looks for; by default, one.
struct Enumeration {
  /// Passes every solution to on_solution, and counts them.
  bool all = false;
  /// Counts the solutions, without visiting each where that can be avoided.
  bool count = false;
  /// Like `all`, but ends after this many. With `count`, the count ends there.
  std::optional<std::uint64_t> limit;

  /// Whether each solution is visited, and whether the search goes on after the first.
  bool lists() const { return all || (limit && !count); }
  bool wants_many() const { return all || count || limit; }
};

}  // namespace graphmatch

#pragma once

#include <graphmatch/heuristics/orders.hpp>

#include <memory>
#include <string>

/// Strategies of your own. A strategy is a variable order, a value order and an engine, and works for every problem.
namespace graphmatch {

/// A node of the search tree that is propagated, and is neither failed nor a solution.
class SearchNode {
 public:
  virtual ~SearchNode() = default;
  /// Valid for as long as the node is.
  virtual const DomainView& domains() const = 0;
  /// In an optimisation, higher means that a better mapping may lie below. It is infinite if nothing is known.
  virtual double promise() const = 0;
  /// The next child in the value order. Children that fail are passed over, and those that are solutions go to the run.
  /// Null when none is left, or when the run is stopped.
  virtual std::unique_ptr<SearchNode> next_child() = 0;
};

/// Decides in which order nodes are expanded, on one thread. It must keep no node after it returns. The run concludes
/// that there are no further solutions only if each node was asked for children until it had none; so an engine that
/// drops nodes is incomplete, but never wrong.
using Engine = std::function<void(std::unique_ptr<SearchNode> root)>;

struct SearchStrategy {
  /// One line for the help.
  std::string summary;
  /// Options::variable_order and value_order take their places. With neither, the problem's own brancher is used;
  /// with one, the other is "fewest-images" or "nearest-degree".
  VariableOrder variable_order = {};
  ValueOrder value_order = {};
  /// If it is empty, the search is depth-first on the run's threads, or with `best_first` that of "astar".
  Engine engine = {};
  bool best_first = false;
};

/// Each makes a name that Options::search, variable_order or value_order accepts from then on, in the whole process.
/// A name that is taken gets a UsageError. Any thread may call them.
void register_strategy(const std::string& name, SearchStrategy strategy);
void register_variable_order(const std::string& name, VariableOrder order);
void register_value_order(const std::string& name, ValueOrder order);

/// The order of that name, to build on. An unknown name gets a UsageError that lists the known ones.
VariableOrder find_variable_order(const std::string& name);
ValueOrder find_value_order(const std::string& name);

}  // namespace graphmatch

#pragma once

#include <graphmatch/search/sub.hpp>

#include <memory>

namespace graphmatch {

namespace internal::counting {
class TargetOrder;
}

/// A target for many patterns. It keeps what counting derives from the target alone, once a pattern has needed it: the
/// degeneracy order, and the edges in that order. Copies share all this, and any thread may use it.
class PreparedTarget {
 public:
  explicit PreparedTarget(const Graph& graph);

  const Graph& graph() const { return graph_; }

 private:
  friend Result solve_sub(const Graph& pattern, const PreparedTarget& target, const SubOptions& options);

  Graph graph_;
  std::shared_ptr<internal::counting::TargetOrder> order_;
};

/// The same result as solve_sub() on the target's graph.
Result solve_sub(const Graph& pattern, const PreparedTarget& target, const SubOptions& options = {});

}  // namespace graphmatch

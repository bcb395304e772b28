#pragma once

#include <graphmatch/instances/graph.hpp>

#include <memory>
#include <vector>

namespace graphmatch::internal::cheapest {

class Subproblem;

/// A lower bound for each pair, from one dynamic program over spanning trees in which a child only avoids the image of
/// its grandparent. It needs no memory for the target's edges, so it serves where a Forest does not fit, and picks the
/// pairs for one that does.
class Sieve {
 public:
  /// Null if even this would take too much time or memory, or if the search is stopped.
  static std::shared_ptr<const Sieve> of(const Subproblem& node);

  /// On every mapping, and on those that hold a pair whose vertex was open.
  double bound() const { return bound_; }
  double bound(Vertex a, Vertex x) const { return by_pair_[a][x]; }

 private:
  double bound_ = 0;
  std::vector<std::vector<double>> by_pair_;
};

}  // namespace graphmatch::internal::cheapest

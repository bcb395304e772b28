#pragma once

#include <graphmatch/propagators/cheapest/costs/costs.hpp>
#include <graphmatch/propagators/symmetry/symmetry.hpp>

#include <mutex>

namespace graphmatch::internal::cheapest {

/// The automorphisms of the pattern that turn each solution into another of the same cost.
class PatternOrbits {
 public:
  /// They must keep each of the `fixed` vertices in its place.
  PatternOrbits(const Costs& costs, const std::vector<Vertex>& fixed, const Cancellation& stop);

  /// The pattern with labels that have just these automorphisms.
  const Graph& graph() const { return graph_; }
  /// The other vertices that `a` can be taken to while the assigned ones stay. Any thread may ask. None if
  /// the search is stopped.
  std::vector<Vertex> others_like(Vertex a, const Mapping& assigned) const;

 private:
  Graph graph_;
  Symmetry symmetry_;
  mutable std::mutex mutex_;
  mutable std::vector<Vertex> least_;  // by vertex, the least of its orbit before any is assigned
};

}  // namespace graphmatch::internal::cheapest

#pragma once

#include <graphmatch/instances/graph.hpp>
#include <graphmatch/support/cancellation.hpp>

namespace graphmatch {

/// Which arcs of a Reeb graph are noise. A threshold that is not given is the mean size of the arcs.
struct Simplification {
  /// The attribute that holds an arc's size. An arc without it may have one label that is a number instead.
  std::string size_attribute = "weight";
  /// The largest size of noise: from a minimum to a saddle, from a saddle to a maximum, and between two saddles.
  std::optional<double> minimum_threshold;
  std::optional<double> maximum_threshold;
  std::optional<double> saddle_threshold;
  /// Makes the call throw Cancelled.
  const Cancellation* cancellation = nullptr;
};

/// Contracts the noise of a directed acyclic graph, smallest arc first, until none is left that can go. The result is
/// acyclic, and has as many components and independent cycles; it may have parallel arcs. Throws an InputError for a
/// cycle or a missing size.
Graph simplify(const Graph& graph, const Simplification& simplification = {});

}  // namespace graphmatch

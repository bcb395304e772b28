#pragma once

#include <graphmatch/instances/mapping.hpp>
#include <graphmatch/support/cancellation.hpp>

#include <string>

namespace graphmatch {

struct AutomorphismOptions {
  bool ignore_labels = false;
  /// Makes the call throw Cancelled.
  const Cancellation* cancellation = nullptr;
};

/// The isomorphisms from a graph to itself.
struct AutomorphismGroup {
  /// Their exact number, in decimal.
  std::string order;
  /// The classes of vertices that they map to each other, each in rising order, by their least vertices.
  std::vector<std::vector<Vertex>> orbits;
  /// Some of them, of which all others are products. Each lists only the vertices that it moves.
  std::vector<Mapping> generators;
};

/// Labels, arcs, loops and parallel edges count.
AutomorphismGroup automorphisms(const Graph& graph, const AutomorphismOptions& options = {});

}  // namespace graphmatch

#pragma once

#include <graphmatch/heuristics/expansion.hpp>
#include <graphmatch/instances/graph.hpp>
#include <graphmatch/search/options.hpp>

namespace graphmatch {

struct McsOptions : Options {
  /// The common subgraph must be connected, whichever way its arcs point.
  bool connected = false;
  /// Maximises common edges rather than vertices; the subgraph need not be induced. With `connected`, the common edges
  /// must hang together and touch every mapped vertex.
  bool edges = false;
  /// Only common subgraphs with at least this objective count; with none, the status is unsatisfiable.
  std::optional<int> min_size;
  /// The parts of the search "expansion", which always maximises edges.
  Expansion expansion;
  /// A vertex or an edge that lies on a cycle matches only one that does, and the others only each other.
  bool ring_matches_ring = false;
  /// An edge that lies on a cycle matches only one that does, and must lie on a cycle of the common subgraph too.
  bool complete_rings = false;
};

/// A maximum common induced subgraph. The objective counts its vertices, or with `edges` its edges.
Result solve_mcs(const Graph& first, const Graph& second, const McsOptions& options = {});

}  // namespace graphmatch

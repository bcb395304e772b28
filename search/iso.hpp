#pragma once

#include <graphmatch/search/objective.hpp>
#include <graphmatch/search/options.hpp>

namespace graphmatch {

struct IsoOptions : Options {
  Enumeration enumeration;
  /// The mapping must also keep the cyclic order of the edges round each vertex. That order is the graph's own, or
  /// else the anticlockwise one of the vertex attributes x and y; a graph with neither gets an InputError.
  bool ordered = false;
  /// With `ordered`: it may instead reverse the order at every vertex.
  bool mirror = false;
  /// Whether ullmann and astar start from region densities and degree sums, or from degrees alone.
  std::optional<bool> full_start;
  /// Looks for the best isomorphism. It does not go with `enumeration`.
  std::optional<Objective> objective;
};

/// Looks for a bijection that keeps edges, non-edges and labels. It pairs parallel edges one to one.
Result solve_iso(const Graph& first, const Graph& second, const IsoOptions& options = {});

struct KeyOptions {
  /// As in IsoOptions.
  bool ordered = false;
  bool mirror = false;
  bool ignore_labels = false;
  /// Makes the call throw Cancelled.
  const Cancellation* cancellation = nullptr;
};

/// Bytes that two graphs share exactly when they are isomorphic. They spell out the whole graph: hash them for a short
/// key.
std::string canonical_key(const Graph& graph, const KeyOptions& options = {});

/// Keys that were stored can be compared with new ones only while this stays the same. It names nauty's version too.
std::string canonical_key_version();

}  // namespace graphmatch

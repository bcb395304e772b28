#pragma once

#include <graphmatch/instances/graph.hpp>
#include <graphmatch/support/cancellation.hpp>

#include <functional>
#include <optional>
#include <string>
#include <vector>

namespace graphmatch {

struct CensusOptions {
  /// The patterns' number of vertices: 3 to 5, or 3 or 4 for a directed graph.
  int size = 3;
  /// Also counts the occurrences that each vertex lies in.
  bool per_vertex = false;

  /// As in Options.
  std::optional<double> time_limit;
  std::optional<std::size_t> memory_limit;
  const Cancellation* cancellation = nullptr;
  int threads = 1;
  /// Receives the number of steps that are done, and the number of all steps, after each.
  std::function<void(int done, int all)> on_progress;
};

struct CensusPattern {
  /// On the vertices 0 to size - 1; arcs if the graph is directed.
  std::vector<Ends> edges;
  /// By vertex of the pattern, its orbit: vertices that a symmetry exchanges share one. The orbits of all patterns are
  /// numbered together, from 0.
  std::vector<int> orbits;
  /// In decimal, the number of vertex sets that induce the pattern.
  std::string count;
};

struct Census {
  /// False if a limit ended the census; then it holds nothing.
  bool complete = false;
  /// Every connected pattern, fewest edges first. The order depends only on the size and on whether there are arcs.
  std::vector<CensusPattern> patterns;
  int orbit_count = 0;
  /// With `per_vertex`, in decimal: the occurrences of a pattern that hold the vertex, and those that hold it in an
  /// orbit.
  std::function<std::string(Vertex vertex, int pattern)> in_pattern;
  std::function<std::string(Vertex vertex, int orbit)> in_orbit;
};

/// Counts the induced occurrences of each connected pattern of one size. Labels, loops and the number of parallel edges
/// play no part.
Census take_census(const Graph& graph, const CensusOptions& options = {});

}  // namespace graphmatch

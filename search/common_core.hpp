#pragma once

#include <graphmatch/instances/graph.hpp>
#include <graphmatch/search/result.hpp>
#include <graphmatch/support/cancellation.hpp>

namespace graphmatch {

struct CoreOptions {
  /// The least share of the graphs that must hold the core, above 0 and up to 1. Two always must.
  double threshold = 1;
  /// As in McsOptions.
  bool ring_matches_ring = false;
  bool complete_rings = false;
  /// Label sets are compared for equality, or ignored; `subset` gets a UsageError.
  LabelRule labels = LabelRule::automatic;
  /// As in Options.
  std::optional<double> time_limit;
  const Cancellation* cancellation = nullptr;
};

/// A graph on the vertices 0, 1, 2 and so on, and where it lies in others.
struct CommonCore {
  struct Occurrence {
    /// The place among the graphs that were given.
    std::size_t graph = 0;
    /// By vertex of the core.
    std::vector<Vertex> images = {};
  };

  /// `optimal`, or after a limit `feasible`.
  Status status = Status::unknown;
  int vertex_count = 0;
  std::vector<Ends> edges = {};
  /// No core has more edges than this.
  int bound = 0;
  /// One in each graph that holds the core, in their order.
  std::vector<Occurrence> occurrences = {};
  /// Whether lying on a ring was compared too.
  bool keeps_ring_vertices = false;
  bool keeps_ring_edges = false;
  Statistics stats = {};
};

/// The connected graph with the most edges that is a subgraph of enough of the graphs. There must be two or more, all
/// undirected and without loops or parallel edges. If they share no edge, the core is empty.
CommonCore find_common_core(std::span<const Graph> graphs, const CoreOptions& options = {});

}  // namespace graphmatch

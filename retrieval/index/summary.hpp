#pragma once

#include <graphmatch/instances/graph.hpp>
#include <graphmatch/retrieval/index/bytes.hpp>

#include <array>

namespace graphmatch::internal {

/// Labels are known by a 16-bit hash, in which 0 stands for having no label. Labels that collide count as one, which
/// weakens every test that uses them and makes none wrong.
struct LabelCount {
  int hash;
  int count;
  friend bool operator==(const LabelCount&, const LabelCount&) = default;
};

/// A bit for each kind of labelled path of up to three edges, and further bits if it occurs often.
using PathScreen = std::array<std::uint64_t, 8>;

/// Invariants of a graph, none of which is larger in a subgraph. Parallel edges count one by one, but an index stores
/// the summary of a graph in which they are merged.
struct Summary {
  int vertices = 0;
  int edges = 0;
  bool directed = false;
  /// Whether the graph has parallel edges, or had before they were merged.
  bool parallel_edges = false;
  /// By rising hash.
  std::vector<LabelCount> vertex_labels;
  std::vector<LabelCount> edge_labels;
  /// At k, the number of vertices with more than k edges in one direction, loops aside; for k below 64.
  std::vector<int> degrees;

  // The rest costs too much to be made for one query, and is left out of graphs that are too large for it.

  /// The most vertices that one vertex reaches in two, three and four steps.
  std::optional<std::array<int, 3>> regions;
  std::optional<PathScreen> paths;
  /// A hash of the canonical key.
  std::optional<std::uint64_t> key;
};

Summary summarise(const Graph& graph);
void add_regions_and_paths(Summary& summary, const Graph& graph);

std::string encode_summary(const Summary& summary);
/// Reuses the memory of `summary`.
void decode_summary(std::string_view bytes, Summary& summary);

}  // namespace graphmatch::internal

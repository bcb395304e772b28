#pragma once

#include <graphmatch/instances/graph/graph_pair.hpp>

#include <array>

/// Things that every isomorphism keeps.
namespace graphmatch::internal::iso {

/// For each graph, by position in its label_sets(), a class that partners share; all 0 under the subset rule.
std::array<std::vector<int>, 2> classes_by_set(const GraphPair& graphs);

/// Says which count, label tally or degree sequence differs, or is empty. Takes linear time.
std::string differing_tally(const GraphPair& graphs);

/// Says that the sizes of the connected components differ, or is empty.
std::string differing_components(const GraphPair& graphs);

/// By vertex, the size of its connected component.
std::vector<int> component_sizes(const Graph& graph);

/// Hashes the layers of a ball round a vertex, which tell how many short cycles are near it.
class BallHasher {
 public:
  /// The ball grows until it has `enough_edges`.
  BallHasher(const Graph& graph, std::size_t enough_edges)
      : graph_(graph), enough_edges_(enough_edges), layer_of_(graph.vertex_count(), 0) {}
  std::uint64_t operator()(Vertex centre);

 private:
  const Graph& graph_;
  std::size_t enough_edges_;
  std::vector<std::uint16_t> layer_of_;  // from 1; 0 outside the ball
  std::vector<Vertex> ball_;
};

/// Hashes how many cliques of four each triangle at a vertex lies in. That differs even in strongly regular graphs.
class CliqueHasher {
 public:
  explicit CliqueHasher(const Graph& graph) : graph_(graph), place_(graph.vertex_count(), outside) {}
  std::uint64_t operator()(Vertex centre);

  /// About how many edges and words a call looks at.
  static std::uint64_t steps(const Graph& graph, Vertex centre);

 private:
  static constexpr int outside = -1;

  const Graph& graph_;
  std::vector<int> place_;  // among the centre's neighbours
};

}  // namespace graphmatch::internal::iso

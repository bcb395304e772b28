#pragma once

#include <graphmatch/instances/graph/graph_pair.hpp>

#include <array>

/// Cheap things that every isomorphism keeps.
namespace graphmatch::internal::iso {

/// For each graph, by position in its label_sets(), a class that partners share; all 0 under the subset rule.
std::array<std::vector<int>, 2> classes_by_set(const GraphPair& graphs);

/// Says which count, label tally or degree sequence differs, or is empty. Takes linear time.
std::string differing_tally(const GraphPair& graphs);

/// Says that the sizes of the connected components differ, or is empty.
std::string differing_components(const GraphPair& graphs);

/// By vertex, the size of its connected component.
std::vector<int> component_sizes(const Graph& graph);

/// Hashes the layers of a small ball round a vertex, which tell how many short cycles are near it.
class BallHasher {
 public:
  explicit BallHasher(const Graph& graph) : graph_(graph), layer_of_(graph.vertex_count(), 0) {}
  std::uint64_t operator()(Vertex centre);

 private:
  const Graph& graph_;
  std::vector<std::uint8_t> layer_of_;  // from 1; 0 outside the ball
  std::vector<Vertex> ball_;
};

}  // namespace graphmatch::internal::iso

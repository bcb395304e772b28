#pragma once

#include <graphmatch/search/align/guard.hpp>

namespace graphmatch::internal::align {

/// Simulated annealing for sparse graphs, in memory linear in them. A move mostly takes a vertex next to the image of
/// one of its neighbours, and the vertex that was there takes its place or goes without.
class Annealing {
 public:
  explicit Annealing(Job& job);

  /// Cools from that temperature, in usual gains of an edge, during about that much work, and then only climbs.
  /// If there is a guard, it must accept the start, and accepts the result.
  Images run(Images start, float temperature, double work, Guard* guard);

 private:
  int sweep(float temperature);
  Vertex propose(Vertex a);
  bool try_move(Vertex a, Vertex x, float least_change);
  bool guard_accepts(Vertex a, Vertex x, Vertex b, Vertex y);
  void place(Vertex a, Vertex x);
  float crowding_of_move(Vertex a, Vertex x, Vertex b) const;
  void count_crowding(int side, Vertex v, float sign);
  void count_links(Vertex a, float sign);

  Job& job_;
  const Instance& instance_;
  const Neighbours& first_;
  const Neighbours& second_;
  std::array<float, 256> logarithms_{};  // of evenly spread chances
  double work_of_a_dart_;
  Guard* guard_ = nullptr;
  Images images_;
  Images owners_;
  std::vector<float> own_gains_;  // by vertex, of its pair
  std::vector<float> link_gains_;
  // For an induced subgraph: by vertex of each graph, what its links to mapped vertices cost if it is mapped.
  std::array<std::vector<float>, 2> crowding_;
  // While it cools, each pair is worth this much more, so that it passes through mappings that are not induced.
  float bonus_ = 0;
};

}  // namespace graphmatch::internal::align

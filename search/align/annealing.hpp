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
};

}  // namespace graphmatch::internal::align

#pragma once

#include <graphmatch/propagators/iso/partition.hpp>
#include <graphmatch/propagators/iso/partition_problem.hpp>

namespace graphmatch::internal::iso {

/// Splits the cells of a partition, on both sides at once. Whatever returns a bool is false if the sides would split
/// differently, or if the run was stopped; the partition is then of no more use. A thread has one at a time.
///
/// A vertex gets a sum of weights, one for the label class of each edge that it has into a splitting cell. Sums that
/// collide leave a cell coarser, but single weights never collide, so a discrete, stable partition is an isomorphism.
class Refiner {
 public:
  Refiner(PartitionProblem& problem, Partition& partition);
  Refiner(const Refiner&) = delete;
  Refiner& operator=(const Refiner&) = delete;
  ~Refiner();

  /// Splits the cells between two positions by `value(side, vertex)`, which must be below 2^63.
  template <class Value>
  bool split_by(int begin, int end, const Value& value) {
    for (int side = 0; side < 2; ++side) {
      for (int position = begin; position < end; ++position) {
        const Vertex v = partition_.side(side).order[position];
        touch(side, v, 1 + static_cast<std::uint64_t>(value(side, v)));
      }
    }
    return split_touched();
  }
  /// Splits by the edges into all vertices. This must come once before stabilise() is relied on.
  bool split_by_degree();
  /// Splits until the vertices of any cell have like edges into every other. Each vertex is in O(log n) splitters.
  bool stabilise();

 private:
  struct Scratch;
  static Scratch& scratch_for(int size);

  void touch(int side, Vertex v, std::uint64_t sum);
  void enqueue(Cell cell);
  bool split_by_edges(int begin, int end);
  void add_edges(int side, int begin, int end, bool outgoing);
  bool split_touched();
  bool gather_touched();
  bool split_cell(Cell cell);

  PartitionProblem& problem_;
  Partition& partition_;
  bool weighted_;
  Scratch& scratch_;
  std::uint64_t steps_ = 0;
};

}  // namespace graphmatch::internal::iso

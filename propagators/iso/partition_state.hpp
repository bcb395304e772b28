#pragma once

#include <graphmatch/propagators/iso/partition.hpp>
#include <graphmatch/propagators/iso/partition_problem.hpp>
#include <graphmatch/propagators/store/exclusions.hpp>

namespace graphmatch::internal::iso {

/// The domains of plain isomorphism: a vertex's images are its cell of a partition, less those that were excluded.
class PartitionState final : public MappingState {
 public:
  /// If the graphs differ in size, the space fails.
  PartitionState(Gecode::Space& home, PartitionProblem& problem);
  PartitionState(Gecode::Space& home, PartitionState& other);

  bool possible(Vertex a, Vertex x) const override {
    return x != unmatched && cell_of(a) == partition_.side(1).cell[x] && !exclusions_.contains(a, x);
  }
  bool chosen(Vertex a, Vertex x) const override { return paired(a) && possible(a, x); }
  bool choose(Gecode::Space& home, Vertex a, Vertex x) override;
  bool exclude(Gecode::Space& home, Vertex a, Vertex x) override;
  Vertex next_possible(Vertex a, Vertex from) const override;
  Mapping mapping() const override;

  PartitionProblem& problem() const { return problem_; }
  Partition& partition() { return partition_; }
  const Partition& partition() const { return partition_; }
  Cell cell_of(Vertex a) const { return partition_.side(0).cell[a]; }
  bool paired(Vertex a) const { return partition_.size(cell_of(a)) == 1; }
  /// The images of a, and maybe some that it has lost.
  std::span<const Vertex> cell_images(Vertex a) const { return partition_.members(1, cell_of(a)); }

  /// The vertices that have lost an image; after propagation, none of them is paired.
  std::span<const Vertex> restricted() const { return {restricted_, restricted_ + restricted_count_}; }
  /// Pairs each restricted vertex that has one image left. False if one has none.
  bool enforce_exclusions();

 private:
  Gecode::Actor* copy(Gecode::Space& home) override { return new (home) PartitionState(home, *this); }

  PartitionProblem& problem_;
  Partition partition_;
  Exclusions exclusions_;
  Vertex* restricted_;
  int restricted_count_ = 0;
};

}  // namespace graphmatch::internal::iso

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
  /// Starts from the stable partition of another space.
  PartitionState(Gecode::Space& home, PartitionProblem& problem, const Partition& partition);
  PartitionState(Gecode::Space& home, PartitionState& other);

  bool possible(Vertex a, Vertex x) const override {
    return x != unmatched && cell_of(a) == partition_.side(1).cell[x] && !exclusions_.contains(a, x);
  }
  bool chosen(Vertex a, Vertex x) const override { return paired(a) && possible(a, x); }
  bool choose(Gecode::Space& home, Vertex a, Vertex x) override;
  bool exclude(Gecode::Space& home, Vertex a, Vertex x) override;
  Vertex next_possible(Vertex a, Vertex from) const override;
  void images(Vertex a, std::vector<Vertex>& list) const override;
  int image_count(Vertex a) const override { return count_images(a, second_size()); }
  bool keep_images(Gecode::Space& home, Vertex a, const ImageSet& kept) override;
  Mapping mapping() const override;
  bool records_changes() const override { return true; }

  PartitionProblem& problem() const { return problem_; }
  Partition& partition() { return partition_; }
  const Partition& partition() const { return partition_; }
  Cell cell_of(Vertex a) const { return partition_.side(0).cell[a]; }
  bool paired(Vertex a) const { return partition_.size(cell_of(a)) == 1; }
  /// The images of a, and maybe some that it has lost.
  std::span<const Vertex> cell_images(Vertex a) const { return partition_.members(1, cell_of(a)); }
  /// The number of its images, or `enough` if that is less.
  int count_images(Vertex a, int enough) const;

  /// After propagation, the vertices that have lost an image of their cell. None of them is paired.
  std::span<const Vertex> restricted() const { return {restricted_, restricted_ + restricted_count_}; }
  /// Pairs each restricted vertex that has one image left. False if one has none.
  bool enforce_exclusions();
  /// Gives k restricted vertices that have the same k images a cell of their own, so that constraints which only
  /// colour the vertices become part of the partition. False if more than k have them.
  bool separate_hall_sets();
  /// Ends a propagation: touches the vertices whose cells have changed.
  void record_changes();

  /// The image that a brancher should try first, or `unmatched`. It may no longer be possible.
  Vertex hint(Vertex a) const { return hints_ == nullptr ? unmatched : hints_[a]; }
  void set_hint(Gecode::Space& home, Vertex a, Vertex x);

 private:
  Gecode::Actor* copy(Gecode::Space& home) override { return new (home) PartitionState(home, *this); }

  PartitionProblem& problem_;
  Partition partition_;
  Exclusions exclusions_;
  Vertex* restricted_;
  int restricted_count_ = 0;
  Vertex* hints_ = nullptr;
};

}  // namespace graphmatch::internal::iso

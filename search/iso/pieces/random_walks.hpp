#pragma once

#include <graphmatch/propagators/iso/pieces/traced_partition.hpp>
#include <graphmatch/search/iso/pieces/piece_search.hpp>

#include <optional>
#include <unordered_map>

namespace graphmatch::internal::iso {

/// Random walks from the root to a leaf, in the trees of two pieces, with a memory of the leaves by their traces. Two
/// leaves with one trace nearly always give an isomorphism or an automorphism. Among k kinds of leaf, two walks meet
/// after about the square root of k.
class RandomWalks {
 public:
  struct Meeting {
    /// If so the images lead from the first piece to the second, and otherwise from the walk's own piece to itself.
    bool across;
    Images images;
  };

  RandomWalks(const Piece& first, const Piece& second, Effort& effort);

  /// The partition of a side at its root.
  const TracedPartition& root(int side);
  /// Walks through these vertices, and on at random. A walk with such a start meets only the latest of its like on its
  /// own side, as that shares most of the start. Throws Cancelled.
  std::optional<Meeting> walk(int side, std::span<const Vertex> start = {});

  std::uint64_t steps_of_a_walk() const { return steps_of_a_walk_; }
  /// Whether there is no room for more leaves.
  bool full() const;

 private:
  using Path = std::vector<Vertex>;
  using Leaves = std::unordered_map<std::uint64_t, Path>;

  std::optional<Images> images_to(int side, std::span<const Vertex> leaf, int other_side, const Path& other_path);

  Effort& effort_;
  std::array<TracedPartition, 2> partitions_;
  std::array<Leaves, 2> from_root_;
  std::array<Leaves, 2> from_within_;
  std::size_t bytes_ = 0;
  std::uint64_t steps_of_a_walk_ = 0;
};

Images inverse_of(const Images& images);

}  // namespace graphmatch::internal::iso

#pragma once

#include <graphmatch/propagators/iso/pieces/piece.hpp>
#include <graphmatch/support/cancellation.hpp>
#include <graphmatch/support/numbers/random.hpp>

#include <memory>

/// Engines that decide in place whether two pieces are isomorphic. Chance and hashes only steer them: every "yes" is
/// checked arc by arc, and every "no" is a proof.
namespace graphmatch::internal::iso {

/// What all parts of one search share.
struct Effort {
  const Cancellation& stop;
  Random random;
  /// The arcs that were looked at, or the like.
  std::uint64_t steps = 0;
  std::uint64_t nodes = 0;
};

enum class Verdict : std::uint8_t { open, isomorphic, different };

/// The pieces and the effort that a search is given must outlive it.
class PieceSearch {
 public:
  virtual ~PieceSearch() = default;
  /// Does a little more, about one path through a tree. Throws Cancelled.
  virtual Verdict step() = 0;
  /// Once the verdict is `isomorphic`.
  const Images& images() const { return images_; }

 protected:
  Images images_;
};

/// For any two pieces: refines them, takes them apart, and pairs their components.
std::unique_ptr<PieceSearch> search_by_components(const Piece& first, const Piece& second, Effort& effort);

/// The same for pieces that have equal equitable partitions already, the first of them with these components.
std::unique_ptr<PieceSearch> search_by_components(const Piece& first, Cells first_cells,
                                                  const std::vector<Piece>& first_components, const Piece& second,
                                                  Cells second_cells, Effort& effort);

/// For pieces that do not fall apart and have the same colours: random walks down both trees take turns with an
/// exhaustive search of each.
std::unique_ptr<PieceSearch> search_by_probing(const Piece& first, const Piece& second, Effort& effort);

}  // namespace graphmatch::internal::iso

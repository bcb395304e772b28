#pragma once

#include <graphmatch/propagators/iso/partition_state.hpp>
#include <graphmatch/search/iso/pieces/piece_search.hpp>
#include <graphmatch/search/run/run.hpp>

namespace graphmatch::internal::iso {

/// Looks in place for an isomorphism that keeps the partition of a propagated node: component by component, with random
/// walks, and with what it learns of automorphisms and failures on the way.
class PiecewiseSearch {
 public:
  PiecewiseSearch(const PartitionState& node, Run& run);

  /// Goes on for about that many steps, less what earlier calls took beyond theirs. It offers the isomorphism, or says
  /// that the run is exhausted. Throws Cancelled.
  void advance(std::uint64_t steps);

 private:
  Run& run_;
  Effort effort_;
  std::array<Piece, 2> pieces_;
  std::unique_ptr<PieceSearch> search_;
  std::uint64_t allowed_ = 0;
};

}  // namespace graphmatch::internal::iso

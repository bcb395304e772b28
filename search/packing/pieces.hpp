#pragma once

#include <graphmatch/propagators/sub/network/candidates.hpp>

/// A pattern of many components, the pieces, as a problem of set packing. Search by pattern vertices would try like
/// pieces in every order, and would notice too late that it has cut off a part of the target.
namespace graphmatch::internal::packing {

/// Pieces that nothing tells apart. Each lists its vertices in the same breadth-first order.
struct Kind {
  std::vector<std::vector<Vertex>> pieces;

  int count() const { return static_cast<int>(pieces.size()); }
  int size() const { return static_cast<int>(pieces.front().size()); }
};

/// The components of a pattern, under an injective morphism.
struct Pieces {
  Pieces(const sub::Question& question, const sub::Candidates& domains);

  std::vector<Kind> kinds;
  /// Lone vertices that can take any images that the pieces leave. They are in no kind.
  std::vector<Vertex> loose;
};

}  // namespace graphmatch::internal::packing

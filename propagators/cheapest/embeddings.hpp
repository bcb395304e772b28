#pragma once

#include <graphmatch/propagators/cheapest/recurrence.hpp>
#include <graphmatch/propagators/cheapest/subproblem.hpp>

namespace graphmatch::internal::cheapest {

struct Allowance {
  std::size_t entries;
  /// For each place of the root, and each length of a partial embedding.
  std::size_t ways;
};

/// Writes every way to place a small component into the recurrence, as a trie, and returns the entry of the cheapest.
/// That is exact whatever its cycles. Nothing is written or returned if the ways are too many.
std::optional<int> list_embeddings(const Subproblem& node, const Tree& tree, Allowance allowance,
                                   Recurrence& recurrence);

}  // namespace graphmatch::internal::cheapest

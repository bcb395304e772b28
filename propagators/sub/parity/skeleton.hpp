#pragma once

#include <graphmatch/instances/graph.hpp>
#include <graphmatch/support/cancellation.hpp>

namespace graphmatch::internal::sub {

/// A graph without its directions, labels and loops. An injective occurrence is one of the skeletons too.
struct Skeleton {
  explicit Skeleton(const Graph& graph);

  /// The edges of each block: a largest part that no single vertex cuts in two.
  std::vector<std::vector<Ends>> blocks() const;

  struct Matching {
    int size;
    /// Whether it is known that there is no larger one.
    bool maximum;
  };
  /// Grows a matching by Edmonds' method, until it has `wanted` edges or so many paths have augmented it.
  Matching matching(int wanted, std::uint64_t most_augmentations, const Cancellation& stop) const;

  int vertex_count;
  std::vector<Ends> edges;
};

}  // namespace graphmatch::internal::sub

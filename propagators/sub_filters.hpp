#pragma once

#include <optional>

namespace graphmatch {

/// Switches for the filtering of a subgraph search. They change its speed and never its answer; one that is left
/// empty is up to the strategy, and one that is unsound for the morphism stays off.
struct SubFilters {
  /// Ullmann's refinement: an image needs a neighbour for each neighbour of its vertex.
  std::optional<bool> refinement;
  /// Region density and neighbour-degree sums: the "full start" of ullmann and astar.
  std::optional<bool> regions;
  /// Any k vertices need k images between them.
  std::optional<bool> all_different;
  /// The degrees of an image's neighbours must cover those of its vertex's.
  std::optional<bool> degree_sequences;
  /// Two vertices with k common neighbours need images with as many.
  std::optional<bool> path_counts;
  /// Before the search, an image needs a different neighbour for each neighbour of its vertex.
  std::optional<bool> neighbourhoods;
  /// Region density at every node: what lies within k steps of an image must hold candidates for all that lies within
  /// k steps of its vertex.
  std::optional<bool> region_density = {};
};

}  // namespace graphmatch

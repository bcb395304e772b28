#pragma once

#include <graphmatch/instances/graph.hpp>
#include <graphmatch/propagators/morphism.hpp>
#include <graphmatch/propagators/sub_filters.hpp>
#include <graphmatch/search/objective.hpp>
#include <graphmatch/search/options.hpp>

namespace graphmatch {

struct SubOptions : Options {
  /// Whether vertices that are not adjacent must have images that are not.
  bool induced = false;
  Morphism morphism = Morphism::injective;
  Enumeration enumeration;
  /// Keeps one of each set of mappings that differ only by a symmetry of the pattern.
  bool unique = false;
  SubFilters filters;
  /// Looks for the best occurrence. It does not go with `enumeration`.
  std::optional<Objective> objective;
  /// Keeps only part number `shard` of `shards` parts, counting from 1. Under equal options the parts add up to the
  /// whole.
  int shard = 1;
  int shards = 1;
  /// A count in a large sparse target tells it, often and on the calling thread, about how much is done, from 0 to 1.
  /// The share falls back if the count starts again by another method.
  std::function<void(double share)> on_share_done = {};
};

/// Looks for the pattern in the target.
Result solve_sub(const Graph& pattern, const Graph& target, const SubOptions& options = {});

}  // namespace graphmatch

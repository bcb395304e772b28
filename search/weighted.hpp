#pragma once

#include <graphmatch/model/weighting.hpp>
#include <graphmatch/search/options.hpp>

namespace graphmatch {

struct WeightedOptions : Options {
  Weighting weighting;
  /// Allows only isomorphisms that keep the cyclic order of the edges round each vertex.
  bool ordered = false;
  /// With `ordered`, also those that reverse it.
  bool mirror = false;
};

/// The bijection with the least total difference between the weights of vertices and of edges; a missing edge weighs 0.
/// Labels are ignored unless the comparison asks for them. Unequal sizes and bad weights get an InputError.
Result solve_weighted(const Graph& first, const Graph& second, const WeightedOptions& options = {});

}  // namespace graphmatch

#pragma once

#include <graphmatch/instances/graph.hpp>

#include <functional>
#include <utility>

namespace graphmatch::internal::qap {

using EdgePairs = std::vector<std::pair<Edge, Edge>>;

/// Pairs the parallel edges of two bundles one to one, as many as the smaller has, at the least total cost. `cost` is
/// given an edge of each, or no_edge in place of the partner of an edge that is left over.
EdgePairs cheapest_pairing(std::span<const Edge> of_first, std::span<const Edge> of_second,
                           const std::function<double(Edge, Edge)>& cost);

}  // namespace graphmatch::internal::qap

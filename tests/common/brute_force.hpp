#pragma once

#include <graphmatch/instances/graph.hpp>
#include <graphmatch/instances/mapping.hpp>

#include <functional>

namespace graphmatch::testing {

enum class Functions : std::uint8_t { all, injective, partial_injective };

/// Visits every function of that kind from the first graph's vertices to the second's.
void for_each_mapping(const Graph& first, const Graph& second, Functions kind,
                      const std::function<void(const Mapping&)>& visit);

/// The edges that lead from u to v, parallel ones and loops included.
std::vector<Edge> edges_between(const Graph& graph, Vertex u, Vertex v);

/// How many of the edges from a to b can each have a matching edge of their own from x to y, by trying every way. The
/// comparison's rule must not be `automatic`.
int most_matching_edges(const Graph& first, const Graph& second, const Comparison& comparison, Ends ab, Ends xy);

/// The side constraints' definition, for any relation.
bool obeys(const Mapping& mapping, const SideConstraints& constraints);

}  // namespace graphmatch::testing

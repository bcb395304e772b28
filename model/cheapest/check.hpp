#pragma once

#include <graphmatch/instances/graph/graph_pair.hpp>
#include <graphmatch/propagators/morphism.hpp>

namespace graphmatch::internal::cheapest {

/// The objective of a sorted mapping that is an occurrence or an isomorphism, straight from the attributes, which must
/// be numbers. Where an edge has a choice of images, it takes the best. The edges that are `left_out`, in rising order
/// and with all that are parallel to them, add nothing.
double objective_of(const GraphPair& graphs, Morphism morphism, const std::string& attribute, bool maximize,
                    const Mapping& mapping, std::span<const Edge> left_out);

/// What an edge adds to the objective if its image is f. Both are edges of the unbundled graphs.
long double term_of(const GraphPair& graphs, const std::string& attribute, Edge e, Edge f);

}  // namespace graphmatch::internal::cheapest

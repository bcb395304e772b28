#pragma once

#include <graphmatch/instances/graph/graph_pair.hpp>
#include <graphmatch/propagators/morphism.hpp>

namespace graphmatch::internal::cheapest {

/// The objective of a sorted mapping that is an occurrence or an isomorphism, straight from the attributes, which must
/// be numbers. Where an edge has a choice of images, it takes the best.
double objective_of(const GraphPair& graphs, Morphism morphism, const std::string& attribute, bool maximize,
                    const Mapping& mapping);

}  // namespace graphmatch::internal::cheapest

#pragma once

#include <graphmatch/instances/graph/graph_pair.hpp>
#include <graphmatch/propagators/morphism.hpp>

namespace graphmatch::internal::sub {

/// Throws InvalidMapping unless the mapping is an occurrence of the first graph in the second. The edges from one
/// vertex to another go one to one to edges between the images, and onto them if the occurrence is induced.
void check_occurrence(const GraphPair& pair, bool induced, Morphism morphism, const Mapping& mapping);

}  // namespace graphmatch::internal::sub

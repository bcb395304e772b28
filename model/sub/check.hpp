#pragma once

#include <graphmatch/instances/graph/graph_pair.hpp>
#include <graphmatch/propagators/morphism.hpp>

namespace graphmatch::internal::sub {

/// Throws InvalidMapping unless the mapping is an occurrence of the first graph in the second.
void check_occurrence(const GraphPair& graphs, bool induced, Morphism morphism, const Mapping& mapping);

}  // namespace graphmatch::internal::sub

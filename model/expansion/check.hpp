#pragma once

#include <graphmatch/model/core/check.hpp>

namespace graphmatch::internal {

/// The number of paired arcs of a one-to-one mapping between acyclic graphs. Throws InvalidMapping.
int check_expansion(const GraphPair& graphs, const Mapping& mapping, bool connected);

}  // namespace graphmatch::internal

#pragma once

#include <graphmatch/model/weighted/weights.hpp>

namespace graphmatch::internal {

/// The total difference of weights under a bijection. Throws InvalidMapping for any other mapping, and for one that
/// pairs vertices that do not match. Two edges that do not match are each compared with a missing edge.
/// The graphs are paired with LabelRule::ignore as the usual rule, and their parallel edges are bundled. The order of
/// edges is not looked at here.
double check_weighted(const GraphPair& graphs, const Weights& weights, const Mapping& mapping);

}  // namespace graphmatch::internal

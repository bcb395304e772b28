#pragma once

#include <graphmatch/model/core/check.hpp>
#include <graphmatch/propagators/sim/weights.hpp>

namespace graphmatch::internal::sim {

/// The mapping's score times Weights::scale(), straight from the definition. Throws InvalidMapping.
double check(const Weights& weights, const Mapping& mapping);

/// The same in detail, and not scaled.
Explanation explain(const Weights& weights, const Mapping& mapping);

/// The score divided by the total weight; 1 where there is no weight at all.
inline double similarity_of(double score, double total_weight) { return total_weight > 0 ? score / total_weight : 1; }

}  // namespace graphmatch::internal::sim

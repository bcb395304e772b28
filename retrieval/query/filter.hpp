#pragma once

#include <graphmatch/retrieval/index/summary.hpp>
#include <graphmatch/retrieval/query.hpp>

#include <limits>

namespace graphmatch::internal {

/// The distance of a graph that fails a test of structure; one that passes is at 0.
inline constexpr double ruled_out = std::numeric_limits<double>::infinity();
/// Distances from 0 to 1 are rounded to whole multiples of one part in this many, so that equal shares tie.
inline constexpr double share_steps = 1e9;

/// 1 - part / whole, rounded so that distances that should be equal are; 0 if there is no whole.
double distance_of_share(double part, double whole);

/// The rule that a query's comparisons follow; never automatic.
LabelRule label_rule_of(const QueryOptions& options);

/// A limit below which the graph's distance from the query cannot lie, from their summaries alone.
double least_distance(const Summary& query, const Summary& graph, const QueryOptions& options);
/// Likewise, for any kind but `near`, from the summaries that two graphs have once their parallel edges are merged.
double least_distance_when_merged(const Summary& query, const Summary& graph, const QueryOptions& options);

}  // namespace graphmatch::internal

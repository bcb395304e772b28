#pragma once

#include <graphmatch/search/sub.hpp>

namespace graphmatch::internal {
class GraphPair;
class Run;
namespace sub {
class SubModel;
}
}  // namespace graphmatch::internal

namespace graphmatch::internal::counting {

class TargetOrder;

inline bool only_counts(const SubOptions& options) { return options.enumeration.count && !options.enumeration.lists(); }

/// Whether `auto` turns to the engines for networks: for a count, or a labelled query, in a large sparse target.
bool suits(const GraphPair& graphs, const SubOptions& options);

/// Runs those engines below the model's propagated root, if suits() holds. They may leave a decision open, and any
/// question under Gecode constraints on many vertices. Only a count takes a shard.
void search_network(const sub::SubModel& problem, Run& run, const SubOptions& options, TargetOrder& order);

}  // namespace graphmatch::internal::counting

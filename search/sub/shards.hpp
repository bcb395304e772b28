#pragma once

#include <graphmatch/instances/graph/graph_pair.hpp>
#include <graphmatch/search/sub.hpp>

namespace graphmatch::internal::sub {

/// Throws a UsageError unless the shard is one of the shards.
void require_shard(const SubOptions& options);

/// Calls `solve` with options that have no shard, but side constraints that allow just its solutions, so that any
/// strategy can search it. `orders_suffice` says that orders can stand for `unique`.
Result solve_shard(const GraphPair& graphs, SubOptions options, bool orders_suffice,
                   const std::function<Result(const SubOptions&)>& solve);

}  // namespace graphmatch::internal::sub

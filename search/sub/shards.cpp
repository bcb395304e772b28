#include <graphmatch/heuristics/sub/unique.hpp>
#include <graphmatch/search/sub/shards.hpp>
#include <graphmatch/support/limits/watch.hpp>

#include <algorithm>
#include <numeric>
#include <utility>

namespace graphmatch::internal::sub {
namespace {

// Searches start at a vertex of high degree. One with a pin would put all the work in one shard.
Vertex vertex_to_split(const Graph& pattern, const std::vector<Pair>& pins) {
  const auto merit = [&](Vertex a) {
    return std::pair(std::ranges::count(pins, a, &Pair::first) == 0, pattern.out(a).size() + pattern.in(a).size());
  };
  Vertex best = 0;
  for (Vertex a = 1; a < pattern.vertex_count(); ++a) best = merit(a) > merit(best) ? a : best;
  return best;
}

// A shard takes the mappings whose images of some vertices have a sum that leaves its remainder. Throws Cancelled.
void constrain_to_shard(const GraphPair& graphs, SubOptions& options, int remainder, int shards, bool orders_suffice) {
  const Graph& pattern = graphs.first();
  const Vertex first = vertex_to_split(pattern, options.constraints.pins);
  std::vector<Vertex> scope{first};
  if (options.unique && options.enumeration.wants_many()) {
    Cancellation stop(options.cancellation);
    const Watch watch(stop, options.time_limit, options.memory_limit);
    const Symmetry symmetry(pattern, graphs.rule() == LabelRule::ignore ? Labels::ignore : Labels::respect, &stop);
    if (orders_suffice) {
      options.constraints.order = symmetry_breaking_orders(symmetry.stabiliser_chain());
      options.unique = false;
    } else {
      // Symmetric mappings must fall to one shard, and they have the same sum over an orbit.
      const std::vector<Vertex> least = symmetry.orbits().least;
      for (Vertex a = 0; a < pattern.vertex_count(); ++a) {
        if (a != first && least[a] == least[first]) scope.push_back(a);
      }
    }
  }
  const auto holds = [remainder, shards](std::span<const Vertex> images) {
    return std::accumulate(images.begin(), images.end(), std::int64_t{0}) % shards == remainder;
  };
  options.constraints.conditions.push_back({scope, holds});
}

Result nothing_found(Status status, const SubOptions& options) {
  Result result{.status = status};
  if (options.enumeration.wants_many()) result.count = "0";
  return result;
}

}  // namespace

void require_shard(const SubOptions& options) {
  if (options.shard < 1 || options.shard > options.shards) {
    throw UsageError("there is no shard " + std::to_string(options.shard) + " of " + std::to_string(options.shards));
  }
}

Result solve_shard(const GraphPair& graphs, SubOptions options, bool orders_suffice,
                   const std::function<Result(const SubOptions&)>& solve) {
  const int remainder = std::exchange(options.shard, 1) - 1;
  const int shards = std::exchange(options.shards, 1);
  if (graphs.first().vertex_count() == 0)
    return remainder == 0 ? solve(options) : nothing_found(Status::unsatisfiable, options);
  try {
    constrain_to_shard(graphs, options, remainder, shards, orders_suffice);
  } catch (const Cancelled&) {
    return nothing_found(Status::unknown, options);
  }
  return solve(options);
}

}  // namespace graphmatch::internal::sub

#pragma once

#include <graphmatch/model/iso/relaxation.hpp>
#include <graphmatch/search/engines/engines.hpp>

/// Searches below a propagated node of the partition model that heed its partition, and no side constraint.
namespace graphmatch::internal::iso {

/// What nauty or Traces is asked for when a short search has failed.
enum class Fallback : std::uint8_t { canonical_forms, orbits };

/// An isomorphism that keeps the node's partition, if there is one. Throws Cancelled.
std::optional<Mapping> find_completion(const PartitionState& node, Run& run, Fallback fallback, int threads = 1);

/// Whether the node is found to have no completion. That is costly, so it is only looked into while refinement has been
/// failing with no solution in between. It takes the node's bookmark. Throws Cancelled.
bool is_dead_end(MatchSpace& node, Run& run, Fallback fallback);

/// How much Traces may do, as nauty::Meanwhile counts it, before the graph is taken to be hard for it.
std::uint64_t head_start_of_traces(const Graph& graph);

/// How to search spaces that hold a few arrays of that many vertices: a branch may have as many levels, and must not
/// keep a clone at each.
DepthFirstSettings settings_for(int vertices);

}  // namespace graphmatch::internal::iso

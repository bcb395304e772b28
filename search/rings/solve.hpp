#pragma once

#include <graphmatch/search/common_core.hpp>
#include <graphmatch/search/mcs.hpp>
#include <graphmatch/search/run/goal.hpp>

/// The common subgraph of two graphs under rules for rings.
namespace graphmatch::internal::rings {

inline bool has_rules(const McsOptions& options) { return options.ring_matches_ring || options.complete_rings; }

Result solve(const Graph& first, const Graph& second, const McsOptions& options);
/// It holds a copy of all that it needs.
Goal goal_of(const Graph& first, const Graph& second, const McsOptions& options);

/// The common subgraph that a mapping of solve_mcs() describes, with or without such rules, as a core of the two
/// graphs.
CommonCore core_of(const Graph& first, const Graph& second, const Mapping& mapping, const McsOptions& options);

}  // namespace graphmatch::internal::rings

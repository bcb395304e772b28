#pragma once

#include <graphmatch/search/cheapest/listing.hpp>
#include <graphmatch/search/iso.hpp>
#include <graphmatch/search/run/goal.hpp>
#include <graphmatch/search/sub.hpp>

namespace graphmatch::internal::cheapest {

/// solve_sub() and solve_iso() for options that have an objective.
Result solve(const Graph& pattern, const Graph& target, const SubOptions& options, StartListing start_listing);
Result solve(const Graph& first, const Graph& second, const IsoOptions& options);

/// Adds the options' objective, if they have one, to the problem's goal. The options must outlive the result.
Goal with_objective(Goal goal, const Graph& pattern, const Graph& target, const SubOptions& options);
Goal with_objective(Goal goal, const Graph& first, const Graph& second, const IsoOptions& options);

}  // namespace graphmatch::internal::cheapest

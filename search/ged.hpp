#pragma once

#include <graphmatch/model/edit.hpp>
#include <graphmatch/model/edit_costs.hpp>
#include <graphmatch/search/options.hpp>

namespace graphmatch {

struct GedOptions : Options {
  EditCosts costs;
  /// Asks only whether the distance is at most this: satisfiable, with a mapping that costs no more, or unsatisfiable.
  std::optional<double> max_distance;
  /// With max_distance, goes on to the exact distance if it is within the limit: optimal, or unsatisfiable.
  bool exact = false;
};

/// The graph edit distance: the least cost of turning the first graph into the second, editing each element once.
/// The mapping pairs the vertices that are kept; the objective is its cost.
Result solve_ged(const Graph& first, const Graph& second, const GedOptions& options = {});

/// The cheapest edits that turn the first graph into the second along a one-to-one mapping, in an order in which they
/// can be applied. Elements that stay as they are, at no cost, are not listed.
std::vector<Edit> edit_path(const Graph& first, const Graph& second, const Mapping& mapping,
                            const GedOptions& options = {});

}  // namespace graphmatch

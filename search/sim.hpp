#pragma once

#include <graphmatch/propagators/similarity.hpp>
#include <graphmatch/search/options.hpp>

namespace graphmatch {

/// Each label is a feature of its own. LabelRule::ignore leaves every element one anonymous feature; subset, equal
/// and the predicates let two elements share features only if they are alike.
struct SimOptions : Options, SimMeasure {
  /// Looks only for mappings that are at least this similar; with none, the status is "unsatisfiable".
  std::optional<double> min_similarity;
};

/// The objective and the bound are scores.
struct SimResult : Result {
  /// As in Explanation.
  double total_weight = 0;
  std::optional<double> similarity;
};

/// The many-to-many mapping of the highest score, by Champin and Solnon's measure.
SimResult solve_sim(const Graph& first, const Graph& second, const SimOptions& options = {});

/// Scores a given mapping, whose pairs may be in any order. Throws an Error if it names an unknown vertex, repeats
/// a pair or gives a vertex too many partners.
Explanation explain_sim(const Graph& first, const Graph& second, const Mapping& mapping,
                        const SimOptions& options = {});

}  // namespace graphmatch

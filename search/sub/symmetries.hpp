#pragma once

#include <graphmatch/model/sub/model.hpp>
#include <graphmatch/search/run/run.hpp>
#include <graphmatch/search/sub/plan.hpp>

/// The symmetries that a search may use: those that no label, predicate or side constraint breaks.
namespace graphmatch::internal::sub {

inline bool predicates_keep_pattern_symmetry(const Comparison& comparison) {
  return comparison.second_only || (!comparison.vertices && !comparison.edges);
}

Classes pattern_twins_of(const SubModel& problem, const Run& run);
Symmetries twins_of(const SubModel& problem, const Run& run);
Symmetries orbits_of(const SubModel& problem, const Run& run);

}  // namespace graphmatch::internal::sub

#pragma once

#include <graphmatch/propagators/ordered/ordered_problem.hpp>
#include <graphmatch/search/engines/engines.hpp>

/// Counts of isomorphisms that do not visit them. Both throw Cancelled.
namespace graphmatch::internal::iso {

/// Those that keep the partition of a root space of the partition model, given one of them.
Count count_isomorphisms(MatchSpace& root, const Mapping& known);

/// All of a prepared problem whose graphs match by class.
Count count_ordered_isomorphisms(const OrderedProblem& problem);

}  // namespace graphmatch::internal::iso

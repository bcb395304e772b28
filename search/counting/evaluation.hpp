#pragma once

#include <graphmatch/heuristics/counting/planner.hpp>
#include <graphmatch/search/counting/workers.hpp>

/// The engine that runs formulas. Both functions throw Cancelled.
namespace graphmatch::internal::counting {

/// The bits that a motif's numbers may need at one anchor. The engine has 128, and is faster with 64.
double bits_needed(const Motif& motif, const RankedTarget& target);
/// About the memory that one thread takes.
double bytes_needed(const Formula& formula, const PivotPlan& plan);

/// Reports the mappings at each anchor of the shard.
void evaluate_plan(const Formula& formula, const PivotPlan& plan, double bits, Shard shard, const Workers& workers,
                   const Report& report);

/// The values, by rank, of a table that depends on no anchor.
std::vector<Wide> evaluate_table(const Formula& formula, int table, double bits, const Workers& workers);

}  // namespace graphmatch::internal::counting

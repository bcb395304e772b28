#pragma once

#include <graphmatch/bench/report/tables.hpp>

namespace graphmatch::internal::bench {

/// Adds up the counts of `sub` cases that differ only in the I of `--shard I/N`.
ReportTable shard_sum_table(const Results& results);

}  // namespace graphmatch::internal::bench

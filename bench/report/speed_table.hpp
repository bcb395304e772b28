#pragma once

#include <graphmatch/bench/results/results.hpp>

#include <ostream>

namespace graphmatch::internal::bench {

/// A Markdown table with a row for each problem of each suite, which sets the suite's first graphmatch beside the
/// fastest outside solver on each case; then notes on how the runs were made. The results should have been through
/// judge_disputes(). Results without a graphmatch are an InputError.
void write_speed_table(std::ostream& out, const std::vector<Results>& suites);

}  // namespace graphmatch::internal::bench

#pragma once

#include <graphmatch/bench/results/results.hpp>

/// The results file, as docs/benchmarking.md specifies it: a line of JSON for the plan, then one for each run.
namespace graphmatch::internal::bench {

/// How every results file starts.
inline constexpr std::string_view results_signature = R"({"format":"graphmatch-bench")";

/// Each ends in a newline.
std::string plan_line(const Plan& plan);
std::string record_line(const Plan& plan, const RunKey& key, const Record& record);

/// A last line with no newline is a write that was cut short, and is passed over. Errors name `file`.
Results parse_results(std::string_view text, const std::string& file);

}  // namespace graphmatch::internal::bench

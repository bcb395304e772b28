#pragma once

#include <graphmatch/search/run/goal.hpp>
#include <graphmatch/search/sub.hpp>

namespace graphmatch::internal::sub {

/// What solve_sub() looks for, with its checker. The options must outlive it.
Goal sub_goal(const Graph& pattern, const Graph& target, const SubOptions& options);

}  // namespace graphmatch::internal::sub

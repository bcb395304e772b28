#pragma once

#include <graphmatch/search/run/goal.hpp>

namespace graphmatch::internal {

/// The goal as a run with this extension pursues it, for checking a result afterwards: its checker also asks the
/// extension, whose objective, if it has one, replaces the problem's.
Goal extended_goal(Goal goal, const Extension& extension, const Graph& first, const Graph& second);

}  // namespace graphmatch::internal

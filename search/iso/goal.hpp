#pragma once

#include <graphmatch/search/iso.hpp>
#include <graphmatch/search/run/goal.hpp>

namespace graphmatch::internal::iso {

/// What solve_iso() looks for, with its checker. The options must outlive it.
Goal iso_goal(const Graph& first, const Graph& second, const IsoOptions& options);

}  // namespace graphmatch::internal::iso

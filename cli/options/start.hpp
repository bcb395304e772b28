#pragma once

#include <graphmatch/cli/parser/arguments.hpp>

namespace graphmatch::cli {

/// --start, for ullmann and astar.
Option start_option();
/// Whether --start asks for the full start; empty if it is not given. Other searches refuse it.
std::optional<bool> full_start_of(const Arguments& arguments);

}  // namespace graphmatch::cli

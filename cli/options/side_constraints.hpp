#pragma once

#include <graphmatch/cli/parser/arguments.hpp>
#include <graphmatch/search/options.hpp>

namespace graphmatch::cli {

Option where_option();

/// Adds --where, and the MiniZinc files among --constraints, to options that are otherwise complete. These must be of
/// the problem's own type, such as SubOptions for "sub". MiniZinc's warnings go to standard error.
/// Returns whether a MiniZinc file has an objective.
bool add_written_constraints(const Arguments& arguments, std::string_view problem, const Graph& first,
                             const Graph& second, Options& options);

}  // namespace graphmatch::cli

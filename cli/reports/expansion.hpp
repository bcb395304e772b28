#pragma once

#include <graphmatch/cli/parser/arguments.hpp>

/// The part of the command mcs that is --search expansion.
namespace graphmatch::cli {

OptionTable expansion_options();
/// Refuses the options of expansion beside any other search.
bool asks_for_expansion(const Arguments& arguments);
int run_expansion(const Arguments& arguments);

}  // namespace graphmatch::cli

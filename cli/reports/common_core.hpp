#pragma once

#include <graphmatch/cli/parser/arguments.hpp>

/// The part of the command mcs that takes more than two graphs.
namespace graphmatch::cli {

bool asks_for_core(const Arguments& arguments);
int run_core(const Arguments& arguments);

}  // namespace graphmatch::cli

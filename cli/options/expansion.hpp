#pragma once

#include <graphmatch/cli/parser/arguments.hpp>
#include <graphmatch/heuristics/expansion.hpp>

namespace graphmatch::cli {

/// The options of expansion that name no vertices.
OptionTable expansion_part_options();
Expansion expansion_parts(const Arguments& arguments);

}  // namespace graphmatch::cli

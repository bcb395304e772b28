#pragma once

#include <graphmatch/cli/parser/command.hpp>

#include <ostream>

namespace graphmatch::cli {

/// Lists the commands whose names start with `prefix`.
void print_overview(std::ostream& out, std::string_view prefix = "");
void print_help(std::ostream& out, const Command& command);

}  // namespace graphmatch::cli

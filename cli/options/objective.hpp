#pragma once

#include <graphmatch/cli/parser/arguments.hpp>
#include <graphmatch/search/objective.hpp>

namespace graphmatch::cli {

/// --minimize, --maximize and --best.
OptionTable objective_options();
std::optional<Objective> objective_of(const Arguments& arguments);

}  // namespace graphmatch::cli

#pragma once

#include <graphmatch/cli/parser/arguments.hpp>
#include <graphmatch/propagators/similarity.hpp>

namespace graphmatch::cli {

/// --split-cost, --partner-cost, --max-partners and --weights.
OptionTable measure_options();
SimMeasure measure_of(const Arguments& arguments);

/// Warns of each label that a rule names and none of the graphs has, which may be misspelt.
void warn_of_unused_labels(const SimMeasure& measure, const std::vector<Graph>& graphs);

}  // namespace graphmatch::cli

#pragma once

#include <graphmatch/cli/parser/arguments.hpp>
#include <graphmatch/instances/write.hpp>

/// For commands that write graphs. Each has a usual format for standard output, or "" if the user must name one.
namespace graphmatch::cli {

/// --to.
Option output_format_option(std::string_view usual_format);

/// --json, --time-limit and --memory-limit, for a command that neither reads graphs nor searches.
OptionTable making_options();

struct GraphOutput {
  /// "-" is standard output.
  std::string path;
  /// With the format settled, and warnings going to standard error.
  WriteOptions options;
  /// Whether to print a report in JSON, which --json asks for unless the graphs themselves take standard output.
  bool wants_report = false;
};

/// For the operand at that place, which may be left out. Call it first, so that a bad format wastes no work.
GraphOutput graph_output_of(const Arguments& arguments, std::size_t operand, std::string_view usual_format);

}  // namespace graphmatch::cli

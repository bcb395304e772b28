#pragma once

#include <graphmatch/cli/parser/arguments.hpp>
#include <graphmatch/instances/mapping.hpp>

namespace graphmatch::cli {

/// --as-graph.
Option as_graph_option();

/// Writes the picture of the first operand.
void write_picture(const std::string& path, const Arguments& arguments, const Graph& graph);

/// Writes the picture of a problem's mapping between the first two operands.
void write_picture(const std::string& path, const Arguments& arguments, std::string_view problem, LabelRule labels,
                   const Graph& first, const Graph& second, const Mapping& mapping);

}  // namespace graphmatch::cli

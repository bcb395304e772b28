#pragma once

#include <graphmatch/cli/parser/arguments.hpp>
#include <graphmatch/instances/mapping.hpp>

namespace graphmatch::cli {

/// The name under which a picture shows the graph of an operand.
std::string picture_title(const Arguments& arguments, std::size_t operand);

/// Writes the picture of a problem's mapping between the first two operands.
void write_picture(const std::string& path, const Arguments& arguments, std::string_view problem, LabelRule labels,
                   const Graph& first, const Graph& second, const Mapping& mapping);

}  // namespace graphmatch::cli

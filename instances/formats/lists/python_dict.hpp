#pragma once

#include <graphmatch/instances/formats/common/reading.hpp>

namespace graphmatch::internal {

/// Adds the entries of a dictionary as Python prints it, such as {'weight': 4}. Nothing in it is run.
void parse_python_dict(const Reading& reading, std::string_view text, NamedValues& values);
/// A string as Python reads it, without a "#", at which NetworkX would cut the line.
std::string python_quoted(std::string_view text);

}  // namespace graphmatch::internal

#pragma once

#include <graphmatch/applications/solids/part.hpp>

namespace graphmatch::internal {

/// Reads a JSON file of one part or a list of parts, each a feature history or a CSG tree. A part without a name is
/// called after the file. Bad input gets an InputError that names the place.
std::vector<Part> read_parts(const std::string& path);

/// The part as a feature history that read_parts() takes, one feature a line.
std::string part_as_json(const Part& part);

}  // namespace graphmatch::internal

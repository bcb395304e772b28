#pragma once

#include <string>

/// What Assimp would misread without a word. These throw an InputError, with the line where there is one.
namespace graphmatch::internal::meshes {

/// Checks that a PLY file holds all that its header promises.
void prepare_ply(const std::string& file, std::string& contents);

/// Checks that each vertex of an OBJ file has three coordinates, and blanks out what follows them.
void prepare_obj(const std::string& file, std::string& contents);

}  // namespace graphmatch::internal::meshes

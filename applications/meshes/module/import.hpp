#pragma once

#include <graphmatch/applications/meshes/mesh.hpp>

#include <string>

namespace graphmatch::internal::meshes {

/// The triangles in the contents of a file, by Assimp. Throws an exception that says what is wrong with them; but on a
/// damaged file Assimp may also crash, or never return. It sets Assimp's global log.
Mesh import_mesh(const std::string& contents, const std::string& format);

}  // namespace graphmatch::internal::meshes

#pragma once

#include <graphmatch/applications/meshes/shape.hpp>

#include <optional>

namespace graphmatch::internal::meshes {

/// Hands the shape's graph to the reading, with the sizes and the geometry that expansion compares.
void give_reeb_graph(const Shape& shape, Reading& reading);

/// The settings that a graph records, if it was made from a mesh.
std::optional<ReebSettings> settings_in(const Graph& graph);

}  // namespace graphmatch::internal::meshes

#pragma once

#include <graphmatch/applications/pictures/figure.hpp>

namespace graphmatch::internal::meshes {

/// The Painter of meshes, and of the graphs that name the mesh that they were derived from.
std::optional<picture::Figure> draw_mesh(const picture::Origin& origin, const picture::Panel& panel);

}  // namespace graphmatch::internal::meshes

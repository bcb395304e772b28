#pragma once

#include <graphmatch/applications/pictures/figure.hpp>
#include <graphmatch/search/common_core.hpp>

namespace graphmatch::internal::molecules {

/// The Painter for molecules. Without the module, or of a very large molecule, it draws nothing.
std::optional<picture::Figure> paint_molecule(const picture::Origin& origin, const picture::Panel& panel);

/// Throws the UsageError for graphs whose core cannot be pictured.
void require_core_picture(std::span<const Graph> graphs);
/// An SVG picture of the first molecules that hold a core, with the core marked.
std::string draw_core(const CommonCore& core, std::span<const Graph> graphs);

}  // namespace graphmatch::internal::molecules

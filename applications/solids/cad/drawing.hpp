#pragma once

#include <graphmatch/applications/pictures/figure.hpp>

namespace graphmatch::internal::cad {

/// The part of a CAD file, with the faces of the panel's match coloured; nothing for a file of another kind.
std::optional<picture::Figure> draw_part(const picture::Origin& origin, const picture::Panel& panel);

}  // namespace graphmatch::internal::cad

#pragma once

#include <graphmatch/applications/pictures/figure.hpp>

#include <array>

namespace graphmatch::internal::picture {

/// Triangles in space, with z up. Their orientation does not matter.
struct Surface {
  /// Finite.
  std::vector<std::array<double, 3>> points;
  /// Positions in `points`. A line is drawn along each side that two triangles of one region do not share.
  std::vector<std::array<int, 3>> triangles;
  /// By triangle, the vertex of the graph whose region it is in, or `unmatched`.
  std::vector<Vertex> regions;
};

enum class Viewpoint : std::uint8_t {
  corner,  ///< From the upper corner that shows most of the match, as suits a part.
  side     ///< Almost along the y axis.
};

/// The shaded surface from the front and, below that, from behind. The regions of partners have their colour and
/// number, and the others are grey. With no match, each region has a colour and its vertex's name.
Figure draw_surface(const Surface& surface, const Panel& panel, Viewpoint viewpoint = Viewpoint::corner);

}  // namespace graphmatch::internal::picture

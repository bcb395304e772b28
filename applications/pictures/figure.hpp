#pragma once

#include <graphmatch/applications/pictures/panel.hpp>
#include <graphmatch/instances/read.hpp>

/// How a domain, such as molecules or meshes, draws the thing that a graph stands for.
namespace graphmatch::internal::picture {

/// One side of a picture, in pixels.
struct Figure {
  double width = 0;
  double height = 0;
  /// SVG elements, with no XML declaration. Users' text in them has been through xml_escaped().
  std::string svg;
};

/// Where a graph came from.
struct Origin {
  std::string operand;
  /// The registry's name for its format; empty unless the operand is a file that can be read again.
  std::string_view format;
  /// As it was read, but silent.
  ReadOptions reading;
};

/// Draws the panel's graph as the thing that it stands for, or returns nothing if that is of another domain.
using Painter = std::optional<Figure> (*)(const Origin&, const Panel&);

}  // namespace graphmatch::internal::picture

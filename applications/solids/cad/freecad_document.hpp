#pragma once

#include <graphmatch/applications/solids/point.hpp>

#include <map>
#include <string>
#include <vector>

namespace graphmatch::internal::cad {

/// A turn about the origin, and then a shift.
struct Placement {
  Point shift = {};
  // The turn, as a quaternion of length 1.
  Point imaginary = {};
  double real = 1;

  Point turned(const Point& point) const {
    return point + cross(imaginary, cross(imaginary, point) + point * real) * 2;
  }
  /// First `inner`, then this.
  Placement after(const Placement& inner) const {
    return {shift + turned(inner.shift),
            inner.imaginary * real + imaginary * inner.real + cross(imaginary, inner.imaginary),
            real * inner.real - dot(imaginary, inner.imaginary)};
  }
  Placement inverse() const {
    Placement back{.imaginary = imaginary * -1, .real = real};
    back.shift = back.turned(shift * -1);
    return back;
  }
  friend bool operator==(const Placement&, const Placement&) = default;
};

/// One entry of the tree that FreeCAD shows.
struct FreeCadObject {
  std::string name;
  /// Such as "PartDesign::Pad".
  std::string type;
  Placement placement;
  /// By property: its text, number or truth value, the archive's entry for a shape, or the class of a script.
  std::map<std::string, std::string, std::less<>> values;
  /// By property: the positions of the objects that it names.
  std::map<std::string, std::vector<int>, std::less<>> links;

  /// Empty if there is none.
  std::string value(std::string_view property) const;
  std::vector<int> linked(std::string_view property) const;
};

/// The objects in the texts of Document.xml and GuiDocument.xml, the second of which may be empty. Messages call the
/// archive `file`.
std::vector<FreeCadObject> read_freecad_objects(const std::string& file, std::string document, std::string view);

}  // namespace graphmatch::internal::cad

#pragma once

#include <graphmatch/applications/solids/cad/survey.hpp>

#include <TopoDS_Shape.hxx>

#include <unordered_map>

/// What is done with Open CASCADE. Any of it may throw a Standard_Failure.
namespace graphmatch::internal::cad {

using Warnings = std::vector<std::string>;

struct NamedShape {
  std::string name;
  TopoDS_Shape shape;
};

/// The contents of a file.
struct Model {
  std::vector<NamedShape> roots;
  /// The names of the parts and faces within them, wherever they are placed.
  std::unordered_map<const TopoDS_TShape*, std::string> names;

  std::string name_of(const TopoDS_Shape& shape) const {
    const auto found = names.find(shape.TShape().get());
    return found == names.end() ? "" : found->second;
  }
};

/// A solid of an assembly or a step of a history, with its place in space.
struct PlacedFeature {
  Survey::Feature feature;
  TopoDS_Shape shape;
};

/// Not so for a face inside a solid, or an edge inside a face.
inline bool bounds_material(const TopoDS_Shape& shape) {
  return shape.Orientation() == TopAbs_FORWARD || shape.Orientation() == TopAbs_REVERSED;
}

// step.cpp
void prepare_step();
Model read_step(const CadFile& file, Warnings& warnings);

// brep.cpp
/// Messages call the bytes `name`.
TopoDS_Shape read_brep(const std::string& name, const std::string& bytes);
/// The solids, each under the name of its part. Loose faces are sewn. Those that close no solid make one open surface
/// if there is nothing else, and are otherwise left out.
std::vector<NamedShape> bodies_of(const Model& model, Warnings& warnings);

// freecad.cpp
Model read_freecad(const CadFile& file, Warnings& warnings);
std::vector<PlacedFeature> read_freecad_history(const CadFile& file, Warnings& warnings);

// integrals.cpp
using Areas = std::unordered_map<const TopoDS_TShape*, double>;
/// Of a shape that is all solids, and negative if they are inside out; 0 for an open surface.
/// The areas of its faces are found on the way.
double volume_of(const TopoDS_Shape& shape, Areas* areas = nullptr);

// measure.cpp
Survey::Shape measured(const TopoDS_Shape& body, const Model& model, bool with_triangles);

// contact.cpp
/// Each feature with every earlier one that it overlaps, or comes within the tolerance of.
std::vector<std::array<int, 2>> contacts_among(const std::vector<PlacedFeature>& features, double tolerance);
/// The solids that are in just one of the two; null if they cannot be found.
TopoDS_Shape change_between(const TopoDS_Shape& before, const TopoDS_Shape& after);

}  // namespace graphmatch::internal::cad

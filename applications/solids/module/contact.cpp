#include <graphmatch/applications/solids/module/kernel.hpp>

#include <BRepAdaptor_Surface.hxx>
#include <BRepAlgoAPI_Cut.hxx>
#include <BRepAlgoAPI_Section.hxx>
#include <BRepBndLib.hxx>
#include <BRepClass3d_SolidClassifier.hxx>
#include <BRepExtrema_DistShapeShape.hxx>
#include <BRep_Builder.hxx>
#include <BRep_Tool.hxx>
#include <Bnd_Box.hxx>
#include <TopExp_Explorer.hxx>
#include <TopoDS.hxx>
#include <TopoDS_Compound.hxx>

#include <algorithm>

namespace graphmatch::internal::cad {
namespace {

struct Boxed {
  Boxed(const TopoDS_Shape& given, double margin) : shape(given) {
    BRepBndLib::Add(shape, box, false);
    box.Enlarge(margin);
  }
  bool is_near(const Boxed& other) const { return !box.IsOut(other.box); }

  TopoDS_Shape shape;
  Bnd_Box box;
};

struct Volume {
  Volume(const TopoDS_Shape& shape, double tolerance) : whole(shape, tolerance) {
    for (TopExp_Explorer face(shape, TopAbs_FACE); face.More(); face.Next())
      faces.emplace_back(face.Current(), tolerance);
    for (TopExp_Explorer solid(shape, TopAbs_SOLID); solid.More(); solid.Next()) {
      solids.emplace_back(volume_of(solid.Current()) < 0 ? solid.Current().Reversed() : solid.Current(), tolerance);
    }
  }

  Boxed whole;
  std::vector<Boxed> faces;
  std::vector<Boxed> solids;
};

// If the boundaries do not meet, one corner of a shell tells whether all of it is inside.
bool holds_corner_of(const Volume& outer, const Volume& inner) {
  for (TopExp_Explorer shell(inner.whole.shape, TopAbs_SHELL); shell.More(); shell.Next()) {
    const TopExp_Explorer corner(shell.Current(), TopAbs_VERTEX);
    if (!corner.More()) continue;
    const gp_Pnt point = BRep_Tool::Pnt(TopoDS::Vertex(corner.Current()));
    for (const Boxed& solid : outer.solids) {
      if (solid.box.IsOut(point)) continue;
      const TopAbs_State state = BRepClass3d_SolidClassifier(solid.shape, point, Precision::Confusion()).State();
      if (state == TopAbs_IN || state == TopAbs_ON) return true;
    }
  }
  return false;
}

bool is_flat(const TopoDS_Shape& face) {
  return BRepAdaptor_Surface(TopoDS::Face(face), false).GetType() == GeomAbs_Plane;
}

// The distance misses curved faces that cross in a loop which no edge reaches, as a ball that dips into a plane.
bool faces_cross(const TopoDS_Shape& one, const TopoDS_Shape& other) {
  if (is_flat(one) && is_flat(other)) return false;
  BRepAlgoAPI_Section section(one, other, false);
  section.SetNonDestructive(true);
  section.Build();
  return section.IsDone() && TopExp_Explorer(section.Shape(), TopAbs_VERTEX).More();
}

template <class Test>
bool any_near_faces(const Volume& one, const Volume& other, const Test& test) {
  for (const Boxed& face : one.faces) {
    if (!face.is_near(other.whole)) continue;
    for (const Boxed& other_face : other.faces) {
      if (face.is_near(other_face) && test(face.shape, other_face.shape)) return true;
    }
  }
  return false;
}

// The cheaper tests come first.
bool touch(const Volume& one, const Volume& other, double tolerance) {
  const auto are_close = [&](const TopoDS_Shape& face, const TopoDS_Shape& other_face) {
    const BRepExtrema_DistShapeShape distance(face, other_face, Extrema_ExtFlag_MIN);
    return distance.IsDone() && distance.Value() <= tolerance;
  };
  return one.whole.is_near(other.whole) &&
         (holds_corner_of(one, other) || holds_corner_of(other, one) || any_near_faces(one, other, are_close) ||
          any_near_faces(one, other, faces_cross));
}

}  // namespace

std::vector<std::array<int, 2>> contacts_among(const std::vector<PlacedFeature>& features, double tolerance) {
  tolerance = std::max(tolerance, Precision::Confusion());
  std::vector<Volume> volumes;
  std::vector<std::array<int, 2>> contacts;
  for (int later = 0; later < features.size(); ++later) {
    volumes.emplace_back(features[later].shape, tolerance);
    for (int earlier = 0; earlier < later; ++earlier) {
      if (touch(volumes[later], volumes[earlier], tolerance)) contacts.push_back({later, earlier});
    }
  }
  return contacts;
}

TopoDS_Shape change_between(const TopoDS_Shape& before, const TopoDS_Shape& after) {
  TopTools_ListOfShape arguments;
  TopTools_ListOfShape tools;
  arguments.Append(before);
  tools.Append(after);
  BRepAlgoAPI_Cut removed;
  removed.SetArguments(arguments);
  removed.SetTools(tools);
  removed.SetNonDestructive(true);
  removed.SetToFillHistory(false);
  removed.SetUseOBB(true);
  removed.Build();
  if (!removed.IsDone()) return {};
  BRepAlgoAPI_Cut added(after, before, *removed.DSFiller());
  if (!added.IsDone()) return {};

  // On faces that nearly coincide a cut may fail without a word, which shows in the volumes.
  constexpr double slack = 1e-3;  // of the larger volume
  const double volume_before = volume_of(before);
  const double volume_after = volume_of(after);
  const double kept = volume_before - volume_of(removed.Shape());
  const double error = slack * std::max(volume_before, volume_after);
  if (kept <= error || std::abs(volume_after - volume_of(added.Shape()) - kept) > error) return {};
  const BRep_Builder builder;
  TopoDS_Compound change;
  builder.MakeCompound(change);
  builder.Add(change, removed.Shape());
  builder.Add(change, added.Shape());
  return change;
}

}  // namespace graphmatch::internal::cad

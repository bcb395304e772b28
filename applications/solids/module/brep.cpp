#include <graphmatch/applications/solids/module/kernel.hpp>
#include <graphmatch/support/text/words.hpp>

#include <BRepBuilderAPI_Sewing.hxx>
#include <BRepTools.hxx>
#include <BRep_Builder.hxx>
#include <BRep_Tool.hxx>
#include <BinTools.hxx>
#include <BinTools_ShapeSet.hxx>
#include <TopExp_Explorer.hxx>
#include <TopoDS_Compound.hxx>
#include <TopoDS_Iterator.hxx>
#include <TopoDS_Solid.hxx>

#include <algorithm>
#include <sstream>

namespace graphmatch::internal::cad {
namespace {

std::size_t face_count(const TopoDS_Shape& shape) {
  std::size_t count = 0;
  for (TopExp_Explorer face(shape, TopAbs_FACE); face.More(); face.Next()) ++count;
  return count;
}

TopoDS_Shape sewn(const std::vector<TopoDS_Shape>& sheets) {
  double tolerance = 1e-4;  // what a file of six digits loses on a part of a hand's size
  for (const TopoDS_Shape& sheet : sheets) tolerance = std::max(tolerance, BRep_Tool::MaxTolerance(sheet, TopAbs_EDGE));
  BRepBuilderAPI_Sewing sewing(tolerance);
  for (const TopoDS_Shape& sheet : sheets) sewing.Add(sheet);
  sewing.Perform();
  return sewing.SewedShape();
}

// After the same list of shapes, FreeCAD names the root in another way than Open CASCADE does.
void read_binary(TopoDS_Shape& shape, std::istringstream& stream) {
  BinTools_ShapeSet shapes;
  shapes.Read(stream);
  std::array<int, 3> root{};
  if (stream.view().size() - stream.tellg() != sizeof root) return shapes.ReadSubs(shape, stream, shapes.NbShapes());
  for (int& number : root) BinTools::GetInteger(stream, number);
  const auto [place, location, orientation] = root;
  if (place == -1) {
    TopoDS_Compound nothing;
    BRep_Builder().MakeCompound(nothing);
    shape = nothing;
  } else if (place > 0 && place <= shapes.NbShapes()) {
    shape = shapes.Shape(place).Located(shapes.Locations().Location(location));
    shape.Orientation(orientation == TopAbs_REVERSED ? TopAbs_REVERSED : TopAbs_FORWARD);
  }
}

class BodyFinder {
 public:
  explicit BodyFinder(const Model& model) : model_(model) { builder_.MakeCompound(open_); }

  void add_part(const TopoDS_Shape& shape, const std::string& name) {
    std::vector<TopoDS_Shape> sheets;
    sort_out(shape, name, sheets);
    if (!sheets.empty()) {
      const TopoDS_Shape whole = sewn(sheets);
      sheets.clear();
      if (!whole.IsNull()) sort_out(whole, name, sheets);
    }
    for (const TopoDS_Shape& sheet : sheets) builder_.Add(open_, sheet);
  }

  std::vector<NamedShape> finish(Warnings& warnings) {
    if (const std::size_t faces = face_count(open_); faces > 0 && bodies_.empty()) {
      warnings.push_back("holds no solid, only an open surface of " + counted(faces, "face", "faces") +
                         "; which side is the outside is a guess");
      bodies_.push_back({"", open_});
    } else if (faces > 0) {
      warnings.push_back("left out " + counted(faces, "face that closes", "faces that close") + " no solid");
    }
    return std::move(bodies_);
  }

 private:
  void sort_out(const TopoDS_Shape& shape, const std::string& name, std::vector<TopoDS_Shape>& sheets) {
    const TopAbs_ShapeEnum type = shape.ShapeType();
    if (type == TopAbs_COMPOUND || type == TopAbs_COMPSOLID) {
      for (TopoDS_Iterator member(shape); member.More(); member.Next()) {
        const std::string own_name = member.Value().ShapeType() == TopAbs_FACE ? "" : model_.name_of(member.Value());
        own_name.empty() ? sort_out(member.Value(), name, sheets) : add_part(member.Value(), own_name);
      }
    } else if (face_count(shape) == 0) {
      return;
    } else if (type == TopAbs_SOLID) {
      bodies_.push_back({name, shape});
    } else if (type == TopAbs_SHELL && BRep_Tool::IsClosed(shape)) {
      TopoDS_Solid solid;
      builder_.MakeSolid(solid);
      builder_.Add(solid, shape);
      bodies_.push_back({name, solid});
    } else {
      sheets.push_back(shape);
    }
  }

  const Model& model_;
  BRep_Builder builder_;
  std::vector<NamedShape> bodies_;
  TopoDS_Compound open_;
};

}  // namespace

TopoDS_Shape read_brep(const std::string& name, const std::string& bytes) {
  if (std::string_view(bytes).substr(0, brep_banner_bytes).find("CASCADE Topology V") == std::string_view::npos) {
    throw InputError(name, 0, "is no BREP file: it does not start with the banner of Open CASCADE");
  }
  const bool is_binary = is_binary_brep(bytes);
  std::istringstream stream(bytes);
  // Open CASCADE never asks whether a read has failed, and would go on for ever.
  stream.exceptions(std::ios::failbit);
  TopoDS_Shape shape;
  try {
    is_binary ? read_binary(shape, stream) : BRepTools::Read(shape, stream, BRep_Builder());
  } catch (const std::ios::failure&) {
    shape.Nullify();
  } catch (const Standard_Failure&) {
    shape.Nullify();
  }
  if (!shape.IsNull()) return shape;
  if (stream.eof()) throw InputError(name, 0, "the file ends too soon; is it cut short?");
  const std::streamoff place = std::max<std::streamoff>(stream.rdbuf()->pubseekoff(0, std::ios::cur, std::ios::in), 0);
  throw InputError(name, is_binary ? 0 : 1 + std::count(bytes.begin(), bytes.begin() + place, '\n'),
                   "the shape is damaged, or of a later version of the format than Open CASCADE reads here");
}

std::vector<NamedShape> bodies_of(const Model& model, Warnings& warnings) {
  BodyFinder finder(model);
  for (const auto& [name, shape] : model.roots) finder.add_part(shape, name);
  return finder.finish(warnings);
}

}  // namespace graphmatch::internal::cad

#include <graphmatch/applications/solids/module/kernel.hpp>

#include <BRepAdaptor_Curve.hxx>
#include <BRepAdaptor_Surface.hxx>
#include <BRepBndLib.hxx>
#include <BRepLProp_SLProps.hxx>
#include <BRepMesh_IncrementalMesh.hxx>
#include <BRepTools.hxx>
#include <BRep_Tool.hxx>
#include <Bnd_Box.hxx>
#include <GCPnts_AbscissaPoint.hxx>
#include <Geom2d_Curve.hxx>
#include <Poly_Triangulation.hxx>
#include <TopExp.hxx>
#include <TopExp_Explorer.hxx>
#include <TopTools_IndexedMapOfShape.hxx>
#include <TopoDS.hxx>

namespace graphmatch::internal::cad {
namespace {

constexpr double length_error = 1e-8;  // the graphs keep six digits
constexpr int samples_on_an_edge = 8;  // enough to see a curved edge change from convex to concave
constexpr int steps_of_a_path = 32;    // each stays below half a turn, even along a few turns of a thread
constexpr int grid_side = 5;           // more points than any surface that is recognised has freedoms

Point point_of(const gp_XYZ& point) { return {point.X(), point.Y(), point.Z()}; }

// The middle of the i-th of n equal steps.
double step_middle(double first, double last, int i, int n) { return first + (last - first) * (i + 0.5) / n; }

class FaceProbe {
 public:
  explicit FaceProbe(const TopoDS_Face& face)
      : adaptor_(face),
        local_(adaptor_, 2, Precision::Confusion()),
        sign_(face.Orientation() == TopAbs_REVERSED ? -1 : 1) {}

  SurfacePoint at(double u, double v) {
    local_.SetParameters(u, v);
    SurfacePoint point{.position = point_of(local_.Value().XYZ())};
    if (!local_.IsNormalDefined()) return point;
    point.normal = point_of(local_.Normal().XYZ()) * sign_;
    if (adaptor_.GetType() == GeomAbs_Plane || !local_.IsCurvatureDefined()) return point;
    point.curvatures = {-sign_ * local_.MinCurvature(), -sign_ * local_.MaxCurvature()};
    if (std::abs(point.curvatures[0]) > std::abs(point.curvatures[1]))
      std::swap(point.curvatures[0], point.curvatures[1]);
    return point;
  }

  SurfacePoint in_grid(int row, int column, int side) {
    return at(step_middle(adaptor_.FirstUParameter(), adaptor_.LastUParameter(), row, side),
              step_middle(adaptor_.FirstVParameter(), adaptor_.LastVParameter(), column, side));
  }

  Surface surface() {
    switch (adaptor_.GetType()) {
      case GeomAbs_Plane:
        return {.kind = SurfaceKind::plane};
      case GeomAbs_Cylinder:
        return round_axis(adaptor_.Cylinder().Axis(),
                          {.kind = SurfaceKind::cylinder, .radius = adaptor_.Cylinder().Radius()});
      case GeomAbs_Cone:
        return round_axis(adaptor_.Cone().Axis(),
                          {.kind = SurfaceKind::cone, .half_angle = std::abs(adaptor_.Cone().SemiAngle())});
      case GeomAbs_Sphere:
        return {.kind = SurfaceKind::sphere, .radius = adaptor_.Sphere().Radius()};
      case GeomAbs_Torus:
        return torus(adaptor_.Torus().MinorRadius(), adaptor_.Torus().MajorRadius());
      default:
        std::vector<SurfacePoint> grid(grid_side * grid_side);
        for (int i = 0; i < grid.size(); ++i) grid[i] = in_grid(i / grid_side, i % grid_side, grid_side);
        return recognised_surface(grid);
    }
  }

 private:
  static Surface round_axis(const gp_Ax1& axis, Surface surface) {
    surface.origin = point_of(axis.Location().XYZ());
    surface.axis = point_of(axis.Direction().XYZ());
    return surface;
  }

  static Surface torus(double radius, double major_radius) {
    if (major_radius <= Precision::Confusion()) return {.kind = SurfaceKind::sphere, .radius = radius};
    return {.kind = SurfaceKind::torus, .radius = radius, .major_radius = major_radius};
  }

  BRepAdaptor_Surface adaptor_;
  BRepLProp_SLProps local_;
  double sign_;
};

Boundary::Edge sampled(const TopoDS_Edge& edge) {
  const BRepAdaptor_Curve curve(edge);
  const double first = curve.FirstParameter();
  const double last = curve.LastParameter();
  Boundary::Edge result{.length = GCPnts_AbscissaPoint::Length(curve, length_error)};
  const int steps = curve.GetType() == GeomAbs_Line ? 1 : steps_of_a_path;
  for (int i = 0; i <= steps; ++i)
    result.path.push_back(point_of(curve.Value(first + (last - first) * i / steps).XYZ()));
  for (int i = 0; i < samples_on_an_edge; ++i) {
    result.velocities.push_back(point_of(curve.DN(step_middle(first, last, i, samples_on_an_edge), 1).XYZ()));
  }
  return result;
}

std::vector<SurfacePoint> points_along(const TopoDS_Edge& edge, const TopoDS_Face& face, FaceProbe& probe) {
  double first = 0;
  double last = 0;
  const Handle(Geom2d_Curve) curve = BRep_Tool::CurveOnSurface(edge, face, first, last);
  if (curve.IsNull()) throw Standard_Failure("an edge does not lie on its face");
  std::vector<SurfacePoint> points;
  for (int i = 0; i < samples_on_an_edge; ++i) {
    const gp_Pnt2d place = curve->Value(step_middle(first, last, i, samples_on_an_edge));
    points.push_back(probe.at(place.X(), place.Y()));
  }
  return points;
}

Boundary boundary_of(const TopTools_IndexedMapOfShape& faces, const Areas& areas, const Model& model) {
  Boundary boundary;
  TopTools_IndexedMapOfShape edges;
  for (int number = 1; number <= faces.Extent(); ++number) {
    const TopoDS_Face& face = TopoDS::Face(faces(number));
    if (!bounds_material(face)) continue;
    FaceProbe probe(face);
    const int piece = static_cast<int>(boundary.faces.size());
    boundary.faces.push_back(
        {number, model.name_of(face), probe.surface(), areas.at(face.TShape().get()), probe.in_grid(0, 0, 1)});
    for (TopExp_Explorer use(face, TopAbs_EDGE); use.More(); use.Next()) {
      const TopoDS_Edge& edge = TopoDS::Edge(use.Current());
      if (!bounds_material(edge) || BRep_Tool::Degenerated(edge)) continue;
      const int place = edges.Add(edge) - 1;
      if (place == boundary.edges.size()) boundary.edges.push_back(sampled(edge));
      boundary.edges[place].sides.push_back(
          {piece, edge.Orientation() == TopAbs_FORWARD, points_along(edge, face, probe)});
    }
  }
  return boundary;
}

void add_triangles(const TopoDS_Shape& body, const TopTools_IndexedMapOfShape& faces, const Boundary& boundary,
                   Survey::Shape& shape) {
  constexpr double sag = 0.002;  // of the part's size: about a pixel
  constexpr double turn = 0.4;   // radians between neighbours, so that a small hole is round too
  Bnd_Box box;
  BRepBndLib::Add(body, box);
  BRepTools::Clean(body);
  const BRepMesh_IncrementalMesh mesher(body, sag * std::sqrt(box.SquareExtent()), false, turn);
  for (std::size_t piece = 0; piece < boundary.faces.size(); ++piece) {
    TopLoc_Location location;
    const auto mesh = BRep_Tool::Triangulation(TopoDS::Face(faces(boundary.faces[piece].number)), location);
    if (mesh.IsNull()) continue;
    const int before = static_cast<int>(shape.points.size()) - 1;
    for (int i = 1; i <= mesh->NbNodes(); ++i)
      shape.points.push_back(point_of(mesh->Node(i).Transformed(location).XYZ()));
    for (int i = 1; i <= mesh->NbTriangles(); ++i) {
      const Poly_Triangle& corners = mesh->Triangle(i);
      shape.triangles.push_back({before + corners(1), before + corners(2), before + corners(3)});
      shape.triangle_faces.push_back(shape.graph.face_of_piece[piece]);
    }
  }
}

}  // namespace

Survey::Shape measured(const TopoDS_Shape& body, const Model& model, bool with_triangles) {
  Areas areas;
  const double volume = volume_of(body, &areas);
  TopTools_IndexedMapOfShape faces;
  TopExp::MapShapes(volume < 0 ? body.Reversed() : body, TopAbs_FACE, faces);
  const Boundary boundary = boundary_of(faces, areas, model);
  Survey::Shape shape{face_graph(boundary), std::abs(volume)};
  if (with_triangles) add_triangles(body, faces, boundary, shape);
  return shape;
}

}  // namespace graphmatch::internal::cad

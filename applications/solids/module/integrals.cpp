// Open CASCADE's own integrals can be a percent out, as on the wall of an oval hole, and then differ between exports.
#include <graphmatch/applications/solids/module/kernel.hpp>

#include <BRepAdaptor_Curve2d.hxx>
#include <BRepAdaptor_Surface.hxx>
#include <BRep_Tool.hxx>
#include <TColStd_Array1OfReal.hxx>
#include <TopExp_Explorer.hxx>
#include <TopoDS.hxx>

namespace graphmatch::internal::cad {
namespace {

constexpr double relative_error = 1e-8;  // the graphs keep six digits
constexpr int most_pieces = 64;  // of a range that is refined; bounds the work on a surface that is nowhere smooth

// Gauss and Legendre's rule of eight points: each offset from the middle, and its weight.
constexpr std::array<std::array<double, 2>, 4> gauss_points = {{{0.1834346424956498, 0.3626837833783620},
                                                                {0.5255324099163290, 0.3137066458778873},
                                                                {0.7966664774136267, 0.2223810344533745},
                                                                {0.9602898564975363, 0.1012285362903763}}};

// Both integrals at once: X is an area, and Y a volume.
using Sizes = gp_XY;

template <class Function>
Sizes gauss(const Function& function, double from, double to) {
  const double middle = (from + to) / 2;
  const double half = (to - from) / 2;
  Sizes sum;
  for (const auto [offset, weight] : gauss_points) {
    sum += (function(middle - half * offset) + function(middle + half * offset)) * (weight * half);
  }
  return sum;
}

// Halves the range until the area changes by no more than the error.
template <class Function>
Sizes refined(const Function& function, double from, double to, const Sizes& whole, double error, int pieces) {
  if (2 * pieces > most_pieces) return whole;
  const double middle = (from + to) / 2;
  const Sizes low = gauss(function, from, middle);
  const Sizes high = gauss(function, middle, to);
  if (!(std::abs(low.X() + high.X() - whole.X()) > error)) return low + high;
  return refined(function, from, middle, low, error, 2 * pieces) +
         refined(function, middle, to, high, error, 2 * pieces);
}

// The function may have kinks at the breaks.
template <class Function>
Sizes integral(const Function& function, double from, double to, const TColStd_Array1OfReal& breaks, double error) {
  Sizes sum;
  for (int i = breaks.Lower() + 1; i <= breaks.Upper() && from < to; ++i) {
    const double end = i == breaks.Upper() ? to : std::min(to, breaks(i));
    if (end <= from) continue;
    sum += refined(function, from, end, gauss(function, from, end), error, breaks.Length() - 1);
    from = end;
  }
  return sum;
}

// The area, and the volume of the cone from the apex to the face. By Green's theorem each is an integral round the
// edges, of an integral across the surface.
Sizes sizes_of(const TopoDS_Face& oriented, const gp_Pnt& apex) {
  const TopoDS_Face face = TopoDS::Face(oriented.Oriented(TopAbs_FORWARD));
  const BRepAdaptor_Surface surface(face);
  const auto density = [&](double u, double v) {
    gp_Pnt point;
    gp_Vec along_u;
    gp_Vec along_v;
    surface.D1(u, v, point, along_u, along_v);
    const gp_Vec normal = along_u.Crossed(along_v);
    return Sizes(normal.Magnitude(), normal.Dot(gp_Vec(apex, point)) / 3);
  };
  const double first_u = surface.FirstUParameter();
  const double first_v = surface.FirstVParameter();
  const double width = surface.LastUParameter() - first_u;
  const double height = surface.LastVParameter() - first_v;
  if (Precision::IsInfinite(width) || Precision::IsInfinite(height)) throw Standard_Failure("a face has no bounds");
  const double error_across = relative_error * width * density(first_u + width / 2, first_v + height / 2).X();
  TColStd_Array1OfReal breaks(1, 1 + surface.NbUIntervals(GeomAbs_C2));
  surface.UIntervals(breaks, GeomAbs_C2);
  const auto across = [&](double u, double v) {
    // On a plane both densities are constant.
    if (surface.GetType() == GeomAbs_Plane) return density(u, v) * (u - first_u);
    return integral([&](double s) { return density(s, v); }, first_u, u, breaks, error_across);
  };

  Sizes sum;
  TopExp_Explorer edge(face, TopAbs_EDGE);
  if (!edge.More()) sum = gauss([&](double v) { return across(first_u + width, v); }, first_v, first_v + height);
  for (; edge.More(); edge.Next()) {
    if (!bounds_material(edge.Current())) continue;
    const BRepAdaptor_Curve2d curve(TopoDS::Edge(edge.Current()), face);
    if (curve.Curve().IsNull()) throw Standard_Failure("an edge does not lie on its face");
    const double span = curve.LastParameter() - curve.FirstParameter();
    const auto along = [&](double t) {
      gp_Pnt2d place;
      gp_Vec2d velocity;
      curve.D1(t, place, velocity);
      const bool is_level = std::abs(velocity.Y() * span) < 0.01 * relative_error * height;
      return is_level ? Sizes() : across(place.X(), place.Y()) * velocity.Y();
    };
    TColStd_Array1OfReal kinks(1, 1 + curve.NbIntervals(GeomAbs_C1));
    curve.Intervals(kinks, GeomAbs_C1);
    const Sizes part =
        integral(along, curve.FirstParameter(), curve.LastParameter(), kinks, 10 * error_across * height);
    sum += edge.Current().Orientation() == TopAbs_FORWARD ? part : -part;
  }
  if (!std::isfinite(sum.X() + sum.Y())) throw Standard_Failure("a face has no finite size");
  if (sum.X() < 0) sum.Reverse();
  return {sum.X(), oriented.Orientation() == TopAbs_REVERSED ? -sum.Y() : sum.Y()};
}

}  // namespace

double volume_of(const TopoDS_Shape& shape, Areas* areas) {
  const TopExp_Explorer corner(shape, TopAbs_VERTEX);
  const gp_Pnt apex = corner.More() ? BRep_Tool::Pnt(TopoDS::Vertex(corner.Current())) : gp_Pnt();
  const bool is_solid = TopExp_Explorer(shape, TopAbs_SOLID).More();
  double volume = 0;
  for (TopExp_Explorer face(shape, TopAbs_FACE); face.More(); face.Next()) {
    if (!bounds_material(face.Current())) continue;
    if (!BRep_Tool::IsGeometric(TopoDS::Face(face.Current()))) throw Standard_Failure("a face is only triangles");
    const Sizes sizes = sizes_of(TopoDS::Face(face.Current()), apex);
    if (areas != nullptr) (*areas)[face.Current().TShape().get()] = sizes.X();
    volume += sizes.Y();
  }
  return is_solid ? volume : 0;
}

}  // namespace graphmatch::internal::cad

#include <graphmatch/applications/solids/cad/face_graph.hpp>

#include <boost/pending/disjoint_sets.hpp>

#include <algorithm>
#include <map>
#include <numbers>

namespace graphmatch::internal::cad {
namespace {

constexpr double half_turn = std::numbers::pi;
constexpr double degrees_per_radian = 180 / half_turn;

struct Tolerances {
  /// In radians: faces that meet at less than this are tangent. It is no round number of degrees, as designs have.
  double turn;
  /// Relative: tangent faces whose curvatures agree to this are one surface.
  double curvature;
};
constexpr Tolerances of_exact_surfaces = {0.002, 1e-3};  // well below a draft of half a degree
constexpr Tolerances of_splines = {0.02, 1e-2};          // blends are tangent only to about a degree

// Two faces along one edge.
struct Meeting {
  FaceGraph::Joint joint;
  bool is_one_surface = false;
};

double bulge(const SurfacePoint& point) { return point.curvatures[0] + point.curvatures[1]; }

// The angle by which the surface turns from one face to the other: positive at a convex edge.
double turn_between(const SurfacePoint& left, const SurfacePoint& right, const Point& direction, double tolerance) {
  const double turn = std::atan2(dot(cross(left.normal, right.normal), direction), dot(left.normal, right.normal));
  if (std::abs(turn) < half_turn - tolerance) return turn;
  // Back to back, the faces make a crack if they bulge towards each other, and otherwise a knife's edge.
  return bulge(left) + bulge(right) > 0 ? -half_turn : half_turn;
}

// Tangent faces curve alike along their edge, so the sum of the curvatures tells whether they do so across it.
bool curve_alike(const SurfacePoint& one, const SurfacePoint& other, double tolerance) {
  constexpr double flat = 1e-7;  // a radius of 10 km
  return std::abs(bulge(one) - bulge(other)) <=
         flat + tolerance * std::max(std::abs(one.curvatures[1]), std::abs(other.curvatures[1]));
}

Meeting meeting_of(const Boundary& boundary, const Boundary::Edge& edge, const Boundary::Side& one,
                   const Boundary::Side& other) {
  const SurfaceKind kind = boundary.faces[one.face].surface.kind;
  const SurfaceKind other_kind = boundary.faces[other.face].surface.kind;
  const Tolerances tolerances =
      kind == SurfaceKind::freeform || other_kind == SurfaceKind::freeform ? of_splines : of_exact_surfaces;
  FaceGraph::Joint joint{.faces = {one.face, other.face}, .length = edge.length};
  double weight = 0;
  double weighted_turn = 0;
  int votes_for_one_surface = 0;
  for (std::size_t i = 0; i < edge.velocities.size(); ++i) {
    const double speed = length_of(edge.velocities[i]);
    if (!one.points[i].is_regular() || !other.points[i].is_regular() || speed == 0) continue;
    const Point direction = edge.velocities[i] * ((one.left ? 1 : -1) / speed);
    const double turn = turn_between(one.points[i], other.points[i], direction, tolerances.turn);
    joint.convex |= turn > tolerances.turn;
    joint.concave |= turn < -tolerances.turn;
    weight += speed;
    weighted_turn += speed * turn;
    const bool alike = kind == SurfaceKind::plane || curve_alike(one.points[i], other.points[i], tolerances.curvature);
    votes_for_one_surface += alike ? 1 : -1;
  }
  joint.angle = 180 - (weight > 0 ? weighted_turn / weight * degrees_per_radian : 0);
  return {joint, kind == other_kind && !joint.convex && !joint.concave && votes_for_one_surface > 0};
}

std::vector<Meeting> meetings_of(const Boundary& boundary) {
  std::vector<Meeting> meetings;
  for (const Boundary::Edge& edge : boundary.edges) {
    if (edge.sides.size() == 2) {
      meetings.push_back(meeting_of(boundary, edge, edge.sides[0], edge.sides[1]));
      continue;
    }
    // Where a solid touches itself, each wedge of material joins its own two faces.
    for (const Boundary::Side& left : edge.sides) {
      std::vector<Meeting> wedges;
      for (const Boundary::Side& right : edge.sides) {
        if (left.left && !right.left) wedges.push_back(meeting_of(boundary, edge, left, right));
      }
      const auto angle = [](const Meeting& wedge) { return wedge.joint.angle; };
      if (!wedges.empty()) meetings.push_back(std::ranges::min(wedges, {}, angle));
    }
  }
  return meetings;
}

bool is_inner(const Boundary::Face& face) {
  if (face.surface.kind == SurfaceKind::plane || face.surface.kind == SurfaceKind::freeform) return false;
  const auto [gentle, sharp] = face.middle.curvatures;
  const auto misfit = [&](double curvature) { return std::abs(std::abs(curvature) * face.surface.radius - 1); };
  // Near its axis, a torus curves more sharply round that than round its tube.
  return (face.surface.kind == SurfaceKind::torus && misfit(gentle) < misfit(sharp) ? gentle : sharp) < 0;
}

void join_pieces(const Boundary& boundary, const std::vector<Meeting>& meetings, FaceGraph& graph) {
  boost::disjoint_sets_with_storage<> surfaces(boundary.faces.size());
  for (const auto& [joint, is_one_surface] : meetings) {
    if (is_one_surface) surfaces.union_set(joint.faces[0], joint.faces[1]);
  }
  std::vector<int> face_of_set(boundary.faces.size(), -1);
  for (int i = 0; i < boundary.faces.size(); ++i) {
    const Boundary::Face& piece = boundary.faces[i];
    int& face = face_of_set[surfaces.find_set(i)];
    if (face < 0) {
      face = static_cast<int>(graph.faces.size());
      graph.faces.push_back({piece.number, piece.name, piece.surface, 0, is_inner(piece)});
    }
    graph.faces[face].area += piece.area;
    graph.face_of_piece.push_back(face);
  }
}

void add_joints(const std::vector<Meeting>& meetings, FaceGraph& graph) {
  std::map<std::array<int, 2>, FaceGraph::Joint> joints;
  for (const Meeting& meeting : meetings) {
    const FaceGraph::Joint& piece = meeting.joint;
    std::array faces = {graph.face_of_piece[piece.faces[0]], graph.face_of_piece[piece.faces[1]]};
    std::ranges::sort(faces);
    if (faces[0] == faces[1] || !(piece.length > 0)) continue;
    FaceGraph::Joint& joint = joints[faces];
    joint.faces = faces;
    joint.convex |= piece.convex;
    joint.concave |= piece.concave;
    joint.length += piece.length;
    joint.angle += (piece.angle - joint.angle) * piece.length / joint.length;
  }
  for (const auto& [faces, joint] : joints) graph.joints.push_back(joint);
}

using Arc = std::pair<double, double>;  // where it starts and ends round an axis, in radians

double covered_angle(std::vector<Arc>& arcs) {
  constexpr double crack = 0.01;  // edges that meet may miss each other by this
  if (arcs.empty()) return 0;
  std::ranges::sort(arcs);
  double reach = std::ranges::max(arcs, {}, &Arc::second).second - 2 * half_turn;
  double widest_gap = 0;
  for (const auto& [start, end] : arcs) {
    widest_gap = std::max(widest_gap, start - reach);
    reach = std::max(reach, end);
  }
  return 2 * half_turn - (widest_gap > crack ? widest_gap : 0);
}

void trace_round_axis(const std::vector<Point>& path, Surface& surface, std::vector<Arc>& arcs) {
  constexpr double at_apex = 1e-6;  // a point this near to the axis has no angle
  const Point x = across(surface.axis);
  const Point y = cross(surface.axis, x);
  double last = 0;
  bool has_last = false;
  for (const Point& point : path) {
    const Point offset = point - surface.origin;
    const double radius = std::hypot(dot(offset, x), dot(offset, y));
    if (surface.kind == SurfaceKind::cone) surface.radius = std::max(surface.radius, radius);
    const double angle = std::atan2(dot(offset, y), dot(offset, x));
    if (has_last && radius > at_apex) {
      const double step = std::remainder(angle - last, 2 * half_turn);
      const double start = step > 0 ? last : angle;
      arcs.emplace_back(start, start + std::abs(step));
    }
    last = angle;
    has_last = radius > at_apex;
  }
}

// A cylinder or a cone goes as far round its axis as its edges do.
void measure_sweeps(const Boundary& boundary, FaceGraph& graph) {
  std::vector<std::vector<Arc>> arcs(graph.faces.size());
  for (const Boundary::Edge& edge : boundary.edges) {
    for (const Boundary::Side& side : edge.sides) {
      const int face = graph.face_of_piece[side.face];
      Surface& surface = graph.faces[face].surface;
      if (surface.kind == SurfaceKind::cylinder || surface.kind == SurfaceKind::cone) {
        trace_round_axis(edge.path, surface, arcs[face]);
      }
    }
  }
  for (std::size_t i = 0; i < arcs.size(); ++i) graph.faces[i].sweep = covered_angle(arcs[i]) * degrees_per_radian;
}

}  // namespace

FaceGraph face_graph(const Boundary& boundary) {
  const std::vector<Meeting> meetings = meetings_of(boundary);
  FaceGraph graph;
  join_pieces(boundary, meetings, graph);
  add_joints(meetings, graph);
  measure_sweeps(boundary, graph);
  return graph;
}

}  // namespace graphmatch::internal::cad

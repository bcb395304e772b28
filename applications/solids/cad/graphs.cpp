#include <graphmatch/applications/solids/cad/graphs.hpp>
#include <graphmatch/instances/formats/common/reading.hpp>
#include <graphmatch/instances/formats/registry.hpp>
#include <graphmatch/support/files/module.hpp>
#include <graphmatch/support/text/text.hpp>
#include <graphmatch/support/text/words.hpp>

#include <charconv>
#include <numbers>

namespace graphmatch::internal::cad {
namespace {

constexpr std::array<const char*, 6> surface_names = {"plane", "cylinder", "cone", "sphere", "torus", "freeform"};

// Few enough that two exports of a part, in any units, give the same text.
constexpr int size_digits = 6;
constexpr int angle_digits = 4;

double rounded(double value, int digits) {
  std::array<char, 32> text{};
  const char* end =
      std::to_chars(text.data(), text.data() + text.size(), value, std::chars_format::scientific, digits - 1).ptr;
  std::from_chars(text.data(), end, value);
  return value;
}

// Rounding twice keeps the noise from deciding a tie, as in 1.234565.
Attribute measure(double value, int digits = size_digits) {
  return {format_number(rounded(rounded(value, digits + 2), digits)), Attribute::Type::real};
}

class UniqueNames {
 public:
  std::string take(const std::string& wish) {
    std::string name = wish;
    for (int& copies = copies_[wish]; !taken_.insert(name).second;) name = wish + "#" + std::to_string(++copies + 1);
    return name;
  }

 private:
  std::set<std::string> taken_;
  std::map<std::string, int> copies_;
};

std::string stem_of_source(Reading& reading) {
  return reading.source().name() == "standard input" ? "stdin" : stem_of(reading.source().name());
}

NamedValues values_of(const FaceGraph::Face& face) {
  const Surface& surface = face.surface;
  const Attribute kind{surface_names[static_cast<int>(surface.kind)]};
  NamedValues values = {{"surface", kind}, {"area", measure(face.area)}};
  if (!face.name.empty()) values.emplace_back("name", Attribute{face.name});
  const bool is_round = surface.kind != SurfaceKind::plane && surface.kind != SurfaceKind::freeform;
  const bool has_sweep = surface.kind == SurfaceKind::cylinder || surface.kind == SurfaceKind::cone;
  if (is_round) values.emplace_back("radius", measure(surface.radius));
  if (has_sweep) values.emplace_back("sweep", measure(face.sweep, angle_digits));
  if (surface.kind == SurfaceKind::torus) values.emplace_back("major_radius", measure(surface.major_radius));
  if (surface.kind == SurfaceKind::cone) {
    values.emplace_back("half_angle", measure(surface.half_angle * 180 / std::numbers::pi, angle_digits));
  }
  values.emplace_back("label", kind);
  if (is_round) values.emplace_back("label", Attribute{face.inner ? "inner" : "outer"});
  if (has_sweep && rounded(face.sweep, size_digits) == 360) values.emplace_back("label", Attribute{"full"});
  return values;
}

NamedValues values_of(const FaceGraph::Joint& joint) {
  const bool smooth = !joint.convex && !joint.concave;
  NamedValues values = {{"length", measure(joint.length)},
                        {"angle", measure(smooth ? 180 : joint.angle, angle_digits)}};
  if (joint.concave) values.emplace_back("label", Attribute{"concave"});
  if (joint.convex) values.emplace_back("label", Attribute{"convex"});
  if (smooth) values.emplace_back("label", Attribute{"smooth"});
  return values;
}

}  // namespace

bool is_cad_format(std::string_view format) { return is_one_of(format, {"step", "brep", "fcstd"}); }

std::string vertex_name(const FaceGraph::Face& face) { return "Face" + std::to_string(face.number); }

void read_face_graphs(Reading& reading, const SolidsModule& module, Isolator isolated) {
  const Survey survey = survey_file(reading, {Question::Kind::faces}, module, isolated);
  const std::string stem = stem_of_source(reading);
  if (survey.bodies.size() > 1) reading.expect_more();
  UniqueNames names;
  for (const Survey::Body& body : survey.bodies) {
    const Survey::Shape& shape = survey.shapes[body.shape];
    for (const FaceGraph::Face& face : shape.graph.faces) {
      NamedValues values = values_of(face);
      reading.vertex_attributes(reading.new_vertex(vertex_name(face)), values);
    }
    for (const FaceGraph::Joint& joint : shape.graph.joints) {
      NamedValues values = values_of(joint);
      reading.edge_attributes(reading.add_link(joint.faces[0], joint.faces[1], Link::edge), values);
    }
    if (!body.part.empty()) reading.builder().set_attribute("part", {body.part});
    if (shape.volume > 0) reading.builder().set_attribute("volume", measure(shape.volume));
    const bool needs_own_name = survey.bodies.size() > 1 && !body.part.empty();
    if (!reading.finish_graph(needs_own_name ? names.take(stem + ":" + body.part) : "")) return;
  }
}

Graph read_dependency_graph(Reading& reading, std::optional<bool> directed, std::optional<double> tolerance) {
  constexpr double usual_tolerance = 1e-3;  // above what files lose by rounding, and below any clearance of a fit
  const Survey survey = survey_file(reading, {Question::Kind::contacts, tolerance.value_or(usual_tolerance)},
                                    load_module<SolidsModule>("solids"), run_isolated);
  const bool has_arcs = directed.value_or(reading.format() == "fcstd");
  GraphBuilder builder;
  builder.set_name(stem_of_source(reading));
  if (has_arcs) builder.set_directed();
  UniqueNames names;
  for (const Survey::Feature& feature : survey.features) {
    const Vertex v = builder.add_vertex(names.take(feature.name.empty() ? feature.type : feature.name));
    builder.add_vertex_label(v, feature.type);
    if (!feature.part.empty()) builder.set_vertex_attribute(v, "part", {feature.part});
    builder.set_vertex_attribute(v, "volume", measure(feature.volume));
  }
  for (const auto [later, earlier] : survey.contacts) {
    has_arcs ? builder.add_arc(later, earlier) : builder.add_edge(earlier, later);
  }
  return builder.build();
}

}  // namespace graphmatch::internal::cad

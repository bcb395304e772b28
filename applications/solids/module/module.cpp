#include <graphmatch/applications/solids/cad/graphs.hpp>
#include <graphmatch/applications/solids/module/kernel.hpp>
#include <graphmatch/support/text/printable.hpp>

#include <Standard_Failure.hxx>
#include <gp_Trsf.hxx>

#include <map>
#include <mutex>

namespace graphmatch::internal::cad {
namespace {

std::vector<NamedShape> required_bodies(const CadFile& file, const Model& model, Warnings& warnings) {
  std::vector<NamedShape> bodies = bodies_of(model, warnings);
  if (bodies.empty()) throw InputError(file.name, 0, "holds no solid and no face");
  return bodies;
}

Model read_model(const CadFile& file, Warnings& warnings) {
  if (file.format == "step") return read_step(file, warnings);
  if (file.format == "fcstd") return read_freecad(file, warnings);
  return {.roots = {{"", read_brep(file.name, file.contents)}}};
}

void survey_faces(const CadFile& file, bool with_triangles, Survey& survey) {
  const Model model = read_model(file, survey.warnings);
  std::map<std::pair<const TopoDS_TShape*, double>, int> known;
  for (const auto& [part, body] : required_bodies(file, model, survey.warnings)) {
    const std::pair design(body.TShape().get(), body.Location().Transformation().ScaleFactor());
    const auto [place, is_new] = known.emplace(design, survey.shapes.size());
    if (is_new) survey.shapes.push_back(measured(body, model, with_triangles));
    survey.bodies.push_back({part, place->second});
  }
}

void survey_contacts(const CadFile& file, double tolerance, Survey& survey) {
  std::vector<PlacedFeature> features;
  if (file.format == "fcstd") {
    features = read_freecad_history(file, survey.warnings);
  } else {
    for (const auto& [part, body] : required_bodies(file, read_model(file, survey.warnings), survey.warnings)) {
      features.push_back({{part, body.ShapeType() == TopAbs_SOLID ? "solid" : "surface", part}, body});
    }
  }
  for (auto& [feature, shape] : features) {
    feature.volume = std::abs(volume_of(shape));
    survey.features.push_back(feature);
  }
  survey.contacts = contacts_among(features, tolerance);
}

Survey survey(const CadFile& file, const Question& question) {
  Survey result;
  try {
    question.kind == Question::Kind::contacts ? survey_contacts(file, question.tolerance, result)
                                              : survey_faces(file, question.kind == Question::Kind::triangles, result);
  } catch (const Standard_Failure& failure) {
    const std::string_view cause = failure.GetMessageString();
    throw InputError(file.name, 0,
                     "Open CASCADE finds its geometry unsound: " +
                         with_controls_escaped(cause.empty() ? failure.DynamicType()->Name() : cause));
  }
  return result;
}

// Whatever the format: a child that started while another thread was half way through would inherit its locks.
void prepare() {
  static std::once_flag done;
  std::call_once(done, prepare_step);
}

void read(Reading& reading, Isolator isolated);

constexpr SolidsModule exported = {{GRAPHMATCH_VERSION, read}, prepare, survey};

void read(Reading& reading, Isolator isolated) { read_face_graphs(reading, exported, isolated); }

}  // namespace

extern "C" [[gnu::visibility("default")]] const SolidsModule graphmatch_module = exported;

}  // namespace graphmatch::internal::cad

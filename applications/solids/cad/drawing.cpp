#include <graphmatch/applications/pictures/surface.hpp>
#include <graphmatch/applications/solids/cad/drawing.hpp>
#include <graphmatch/applications/solids/cad/graphs.hpp>
#include <graphmatch/instances/formats/common/reading.hpp>
#include <graphmatch/support/files/module.hpp>

namespace graphmatch::internal::cad {

std::optional<picture::Figure> draw_part(const picture::Origin& origin, const picture::Panel& panel) {
  if (!is_cad_format(origin.format)) return std::nullopt;
  ByteSource source(origin.operand, origin.reading.cancellation);
  Reading reading(source, origin.reading, {});
  reading.set_format(origin.format);
  const Survey survey =
      survey_file(reading, {Question::Kind::triangles}, load_module<SolidsModule>("solids"), run_isolated);
  if (survey.bodies.size() != 1 || survey.shapes[0].triangles.empty()) return std::nullopt;
  const Survey::Shape& shape = survey.shapes[0];

  // The pieces of a face must share their points, or a line would be drawn between them.
  picture::Surface surface;
  std::map<Point, int> places;
  for (std::size_t i = 0; i < shape.triangles.size(); ++i) {
    std::array<int, 3> triangle = shape.triangles[i];
    for (int& corner : triangle) {
      const auto [place, is_new] = places.emplace(shape.points[corner], surface.points.size());
      if (is_new) surface.points.push_back(place->first);
      corner = place->second;
    }
    surface.triangles.push_back(triangle);
    const std::string face = vertex_name(shape.graph.faces[shape.triangle_faces[i]]);
    surface.regions.push_back(panel.graph.find_vertex(face).value_or(unmatched));
  }
  return picture::draw_surface(surface, panel);
}

}  // namespace graphmatch::internal::cad

#include <graphmatch/applications/meshes/picture.hpp>
#include <graphmatch/applications/meshes/reeb_graph.hpp>
#include <graphmatch/applications/pictures/surface.hpp>
#include <graphmatch/instances/formats/registry.hpp>

#include <algorithm>
#include <filesystem>

namespace graphmatch::internal::meshes {
namespace {

// Cuts the surface into a region for each vertex. A tip has all of its arc, and other arcs are cut at half their
// height.
class Regions {
 public:
  // `numbers` gives each vertex of the skeleton the number under which it is drawn.
  Regions(const Shape& shape, const std::vector<Vertex>& numbers) : shape_(shape) {
    const Skeleton& skeleton = shape_.skeleton;
    std::vector<int> degrees(skeleton.points.size(), 0);
    for (const auto& [source, target] : skeleton.arcs) ++degrees[source], ++degrees[target];
    for (std::size_t point = 0; point < skeleton.places.size(); ++point) {
      const int place = skeleton.places[point];
      if (place >= std::ssize(skeleton.arcs)) {
        const Vertex v = place - static_cast<int>(skeleton.arcs.size());
        claims_.push_back({numbers[v], level_of(v), level_of(v)});
        continue;
      }
      const auto [source, target] = skeleton.arcs[place];
      const double low = level_of(source);
      const double high = level_of(target);
      const double middle = (low + high) / 2;
      if ((degrees[source] == 1) != (degrees[target] == 1)) {
        claims_.push_back({numbers[degrees[source] == 1 ? source : target], low, high});
      } else {
        claims_.push_back(shape_.levels[point] < middle ? Claim{numbers[source], low, middle}
                                                        : Claim{numbers[target], middle, high});
      }
    }
  }

  picture::Surface surface() && {
    surface_.points = shape_.mesh.points;
    for (const Triangle& triangle : shape_.mesh.triangles) cut(triangle);
    return std::move(surface_);
  }

 private:
  // A point's region, which reaches between these levels there.
  struct Claim {
    Vertex region;
    double low;
    double high;
  };

  double level_of(Vertex v) const { return shape_.levels[shape_.skeleton.points[v]]; }
  Vertex region_of(int point) const { return claims_[point].region; }

  void add(const Triangle& triangle) {
    surface_.triangles.push_back(triangle);
    surface_.regions.push_back(region_of(triangle[0]));
  }

  int add_point(const Point& point) {
    surface_.points.push_back(point);
    return static_cast<int>(surface_.points.size()) - 1;
  }

  // Where the border crosses a side: on its contour, unless it is the border of a branch that was noise.
  int crossing(int p, int q) {
    if (std::pair(shape_.levels[p], p) > std::pair(shape_.levels[q], q)) std::swap(p, q);
    const auto [known, is_new] = crossings_.try_emplace({p, q});
    if (!is_new) return known->second;
    double share = 0.5;
    for (const double level : {claims_[p].high, claims_[q].low}) {
      const double above = level - shape_.levels[p];
      const double rise = shape_.levels[q] - shape_.levels[p];
      if (above >= 0 && above <= rise && rise > 0) share = above / rise;
    }
    return known->second = add_point(between(surface_.points[p], surface_.points[q], share));
  }

  void cut(Triangle triangle) {
    const auto& [a, b, c] = triangle;
    if (region_of(a) == region_of(b) && region_of(b) == region_of(c)) return add(triangle);
    for (int turn = 0; turn < 3; ++turn, std::rotate(triangle.begin(), triangle.begin() + 1, triangle.end())) {
      if (region_of(b) != region_of(c)) continue;
      add({a, crossing(a, b), crossing(a, c)});
      add({b, crossing(a, b), crossing(a, c)});
      return add({b, c, crossing(a, c)});
    }
    const int middle =
        add_point(between(between(surface_.points[a], surface_.points[b], 0.5), surface_.points[c], 1 / 3.0));
    for (int i = 0; i < 3; ++i) {
      for (const int step : {1, 2}) add({triangle[i], crossing(triangle[i], triangle[(i + step) % 3]), middle});
    }
  }

  const Shape& shape_;
  std::vector<Claim> claims_;
  std::map<std::pair<int, int>, int> crossings_;
  picture::Surface surface_;
};

// Turns the thinnest side of the surface's box towards the eye. Up is z in STL, and y in the other formats, if it can
// be.
void face_the_eye(std::vector<Point>& points, const Point& extents, bool z_is_up) {
  const int usual_up = z_is_up ? 2 : 1;
  int depth = 3 - usual_up;
  if (extents[0] < extents[depth]) depth = 0;
  if (2 * extents[usual_up] < extents[depth]) depth = usual_up;  // such as a starfish
  const int up = depth == usual_up ? 3 - usual_up : usual_up;
  const int across = 3 - up - depth;
  const double unmirror = (across + 1) % 3 == depth ? 1 : -1;
  for (Point& point : points) point = {point[across], unmirror * point[depth], point[up]};
}

// Empty unless the graph names a mesh that is still there.
std::string mesh_named_by(const Graph& graph, const picture::Origin& origin) {
  const auto name = graph.attributes().find("mesh");
  if (name == graph.attributes().end()) return "";
  const std::filesystem::path path = std::filesystem::path(origin.operand).parent_path() / name->second.text;
  const Format* format = format_by_extension(name->second.text);
  std::error_code absent;
  return format != nullptr && is_mesh_format(format->name) && is_regular_file(path, absent) ? path.string() : "";
}

// Nothing if the graph that is drawn is not of this mesh. It may have been simplified.
std::optional<std::vector<Vertex>> numbers_in(const Graph& drawn, const Graph& derived) {
  std::vector<Vertex> numbers(derived.vertex_count(), unmatched);
  for (Vertex v = 0; v < drawn.vertex_count(); ++v) {
    const std::optional<Vertex> own = derived.find_vertex(drawn.vertex_name(v));
    const Attribute* area = drawn.vertex_attribute(v, "area");
    if (!own || area == nullptr || area->number() != derived.vertex_attribute(*own, "area")->number()) return {};
    numbers[*own] = v;
  }
  return numbers;
}

}  // namespace

std::optional<picture::Figure> draw_mesh(const picture::Origin& origin, const picture::Panel& panel) {
  const std::optional<ReebSettings> settings = settings_in(panel.graph);
  if (!settings) return std::nullopt;
  const bool is_mesh = is_mesh_format(origin.format);
  const std::string path = is_mesh ? origin.operand : mesh_named_by(panel.graph, origin);
  if (path.empty()) return std::nullopt;
  const std::string_view format = is_mesh ? origin.format : format_by_extension(path)->name;
  const ShapeFile file = read_shape(path, *settings, {.format = std::string(format)});
  const std::optional<std::vector<Vertex>> numbers = numbers_in(panel.graph, file.graph);
  if (!numbers) return std::nullopt;
  picture::Surface surface = Regions(file.shape, *numbers).surface();
  const bool by_height = settings->function == ReebSettings::Function::height && settings->axis > 0;
  face_the_eye(surface.points, extents_of(file.shape.mesh), by_height ? settings->axis == 2 : format == "stl");
  return picture::draw_surface(surface, panel, picture::Viewpoint::side);
}

}  // namespace graphmatch::internal::meshes

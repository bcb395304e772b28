#include <graphmatch/applications/meshes/geodesics.hpp>
#include <graphmatch/applications/meshes/reeb_graph.hpp>
#include <graphmatch/applications/meshes/repair.hpp>
#include <graphmatch/instances/formats/common/reading.hpp>
#include <graphmatch/instances/formats/registry.hpp>
#include <graphmatch/support/files/module.hpp>
#include <graphmatch/support/text/words.hpp>

#include <algorithm>

namespace graphmatch::internal::meshes {
namespace {

double sum_of(const std::vector<double>& values) { return std::accumulate(values.begin(), values.end(), 0.0); }

void weigh(Shape& shape) {
  shape.areas = point_areas(shape.mesh);
  const double area = sum_of(shape.areas);
  shape.scale = std::sqrt(area);
  for (std::size_t point = 0; point < shape.areas.size(); ++point) {
    shape.areas[point] /= area;
    for (int axis = 0; axis < 3; ++axis) shape.centre[axis] += shape.areas[point] * shape.mesh.points[point][axis];
  }
}

// A distance is divided by the largest, rather than stretched from the least, which would blow up a ball's noise.
std::vector<double> levels_of(const Shape& shape, const Sides& sides, const Cancellation& cancellation) {
  using Function = ReebSettings::Function;
  const ReebSettings& settings = shape.settings;
  std::vector<double> levels;
  if (settings.function == Function::geodesic) {
    levels = mean_geodesic_distances(shape.mesh, sides, shape.areas, cancellation);
  } else {
    for (const Point& point : shape.mesh.points) {
      levels.push_back(settings.function == Function::centre ? distance(point, shape.centre) : point[settings.axis]);
    }
  }
  const double low = settings.function == Function::height ? std::ranges::min(levels) : 0;
  const double range = std::ranges::max(levels) - low;
  for (double& level : levels) level = range > 0 ? (level - low) / range : 0;
  return levels;
}

int piece_count(const Mesh& mesh, const Sides& sides) {
  DisjointSets pieces(mesh.points.size());
  int count = static_cast<int>(mesh.points.size());
  for (const auto& [p, q] : sides.ends) count -= pieces.unite(p, q) ? 1 : 0;
  return count;
}

void warn_of_flaws(const Shape& shape, const Sides& sides, const Reading& reading) {
  if (shape.pieces > 1) {
    reading.warn(0, "the surface is in " + std::to_string(shape.pieces) + " pieces; each is a component of the graph");
  }
  if (shape.holes > 0) {
    reading.warn(0, "the surface has " + counted(shape.holes, "hole", "holes") + ", taken as closed");
  }
  for (int side = 0; side < sides.count(); ++side) {
    if (sides.triangles[side].size() <= 2) continue;
    return reading.warn(0, "more than two triangles meet at some edges, so the graph's cycles may not be the genus");
  }
}

}  // namespace

bool is_mesh_format(std::string_view name) { return !name.empty() && format_named(name).read == read_meshes; }

Shape shape_of(Mesh mesh, const ReebSettings& settings, Reading& reading) {
  const Cancellation cancellation(reading.options().cancellation);
  weld(mesh, cancellation);
  const double area = sum_of(point_areas(mesh));
  if (area == 0) reading.fail_at(0, "has no surface: all its faces are without area");
  refine(mesh, area, cancellation);
  Shape shape{.settings = settings, .mesh = std::move(mesh)};
  weigh(shape);
  Sides sides(shape.mesh);
  shape.levels = levels_of(shape, sides, cancellation);
  shape.pieces = piece_count(shape.mesh, sides);

  Mesh closed = shape.mesh;
  shape.holes = close_holes(closed, sides, shape.levels);
  warn_of_flaws(shape, sides, reading);
  if (shape.holes > 0) sides = Sides(closed);
  const Skeleton noisy = sweep(closed, sides, shape.levels, cancellation);
  shape.skeleton = without_noise(noisy, shape.levels, settings.noise, cancellation);
  // A critical point may be the middle of a hole.
  shape.mesh.points = std::move(closed.points);
  shape.areas.resize(shape.levels.size(), 0);
  return shape;
}

ShapeFile read_shape(const std::string& path, const ReebSettings& settings, const ReadOptions& options,
                     const std::string& mesh_name) {
  ShapeFile file;
  ByteSource source(path, options.cancellation);
  Reading reading(source, options, [&](const Graph& graph, std::string_view) {
    file.graph = graph;
    return true;
  });
  reading.set_format(format_to_read(reading).name);
  if (!is_mesh_format(reading.format())) reading.fail_at(0, "is no mesh; the formats are obj, stl, off and ply");
  file.shape = shape_of(load_module<MeshModule>("meshes").load(reading, run_isolated), settings, reading);
  if (!mesh_name.empty()) reading.builder().set_attribute("mesh", {mesh_name});
  give_reeb_graph(file.shape, reading);
  return file;
}

}  // namespace graphmatch::internal::meshes

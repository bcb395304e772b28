#pragma once

#include <graphmatch/applications/meshes/sweep.hpp>
#include <graphmatch/instances/formats/modules.hpp>
#include <graphmatch/instances/read.hpp>

namespace graphmatch::internal::meshes {

/// What the module `meshes` exports.
struct MeshModule {
  IsolatingReader reader;
  /// The triangles of the file as they stand, with finite corners.
  Mesh (*load)(Reading&, Isolator);
};

inline constexpr std::array<std::string_view, 3> function_names = {"geodesic", "centre", "height"};
inline constexpr std::array<std::string_view, 3> axis_names = {"x", "y", "z"};

struct ReebSettings {
  enum class Function : std::uint8_t { geodesic, centre, height };
  Function function = Function::geodesic;
  /// Of the height.
  int axis = 2;
  /// The span of levels up to which an arc is noise.
  double noise = 0.05;
};

/// A mesh with its Reeb graph.
struct Shape {
  ReebSettings settings;
  /// Welded and refined, with its holes open.
  Mesh mesh;
  /// By point: its share of the area, and the function's value from 0 to 1.
  std::vector<double> areas;
  std::vector<double> levels;
  Skeleton skeleton;
  /// The middle of the surface, and the square root of its area.
  Point centre{};
  double scale = 0;
  int pieces = 0;
  int holes = 0;
};

bool is_mesh_format(std::string_view name);

/// Warns of holes, of several pieces, and of sides with more than two triangles.
Shape shape_of(Mesh mesh, const ReebSettings& settings, Reading& reading);

struct ShapeFile {
  Shape shape;
  Graph graph;
};

/// The graph gets `mesh_name`, unless that is empty, as the attribute by which a picture finds the file again.
ShapeFile read_shape(const std::string& path, const ReebSettings& settings, const ReadOptions& options,
                     const std::string& mesh_name = "");

}  // namespace graphmatch::internal::meshes

#pragma once

#include <graphmatch/applications/solids/cad/boundary.hpp>

#include <tuple>

namespace graphmatch::internal::cad {

/// The face adjacency graph of a solid. It does not depend on how a file cuts faces and edges into pieces.
struct FaceGraph {
  struct Face {
    /// Those of its first piece.
    int number = 0;
    std::string name;
    /// A cone's radius is its largest.
    Surface surface;
    double area = 0;
    /// Whether the material is outside the curve, as round a hole.
    bool inner = false;
    /// How far a cylinder or a cone goes round its axis, in degrees.
    double sweep = 0;

    auto fields() { return std::tie(number, name, surface, area, inner, sweep); }
  };

  /// All the edges between two faces. If they are nowhere convex or concave, they are smooth.
  struct Joint {
    std::array<int, 2> faces = {};
    bool convex = false;
    bool concave = false;
    double length = 0;
    /// The mean angle between the faces, through the material, in degrees.
    double angle = 0;
  };

  std::vector<Face> faces;
  std::vector<Joint> joints;
  /// For each face of the boundary, the face that it is a piece of.
  std::vector<int> face_of_piece;

  auto fields() { return std::tie(faces, joints, face_of_piece); }
};

FaceGraph face_graph(const Boundary& boundary);

}  // namespace graphmatch::internal::cad

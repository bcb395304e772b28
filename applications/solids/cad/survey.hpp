#pragma once

#include <graphmatch/applications/solids/cad/face_graph.hpp>
#include <graphmatch/instances/formats/modules.hpp>
#include <graphmatch/support/limits/isolation.hpp>

namespace graphmatch::internal::cad {

struct CadFile {
  /// What messages call it.
  std::string name;
  /// "step", "brep" or "fcstd".
  std::string_view format;
  std::string contents;
};

/// A BREP file tells within this many bytes what it is.
inline constexpr std::size_t brep_banner_bytes = 100;
inline bool is_binary_brep(std::string_view contents) {
  return contents.substr(0, brep_banner_bytes).find("Open CASCADE Topology V") != std::string_view::npos;
}

struct Question {
  enum class Kind : std::uint8_t { faces, triangles, contacts };
  Kind kind = Kind::faces;
  /// For contacts: solids that come this close touch.
  double tolerance = 0;
};

/// What the module finds in a file.
struct Survey {
  /// One design, of which an assembly may have several copies.
  struct Shape {
    FaceGraph graph;
    /// 0 for an open surface.
    double volume = 0;
    // If triangles are asked for: their corners, and for each its face of the graph.
    std::vector<Point> points;
    std::vector<std::array<int, 3>> triangles;
    std::vector<int> triangle_faces;

    auto fields() { return std::tie(graph, volume, points, triangles, triangle_faces); }
  };

  struct Body {
    /// As the file has it; maybe empty.
    std::string part;
    int shape = 0;

    auto fields() { return std::tie(part, shape); }
  };

  /// A solid of an assembly, or a step of a history.
  struct Feature {
    std::string name;
    std::string type;
    std::string part;
    double volume = 0;

    auto fields() { return std::tie(name, type, part, volume); }
  };

  std::vector<Shape> shapes;
  std::vector<Body> bodies;
  // In place of those two, if contacts are asked for. Each contact is a feature and an earlier one.
  std::vector<Feature> features;
  std::vector<std::array<int, 2>> contacts;
  std::vector<std::string> warnings;

  auto fields() { return std::tie(shapes, bodies, features, contacts, warnings); }
};

/// What the module `solids` exports.
struct SolidsModule {
  IsolatingReader reader;
  /// Does once for this process what each child would otherwise repeat.
  void (*prepare)();
  /// Throws an InputError for a bad file, but may also crash or hang on one.
  Survey (*survey)(const CadFile&, const Question&);
};

/// Asks the module about the file, in a process of its own, and passes its warnings on.
Survey survey_file(Reading& reading, const Question& question, const SolidsModule& module, Isolator isolated);

}  // namespace graphmatch::internal::cad

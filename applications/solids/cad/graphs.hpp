#pragma once

#include <graphmatch/applications/solids/cad/survey.hpp>
#include <graphmatch/instances/read.hpp>

namespace graphmatch::internal::cad {

bool is_cad_format(std::string_view format);

/// The name of a face's vertex. FreeCAD shows the faces of a lone solid under the same names.
std::string vertex_name(const FaceGraph::Face& face);

/// Hands over the face adjacency graph of each solid.
void read_face_graphs(Reading& reading, const SolidsModule& module, Isolator isolated);

/// The model dependency graph of a FreeCAD file's history, or the contact graph of the solids of another CAD file.
/// Arcs lead from later to earlier. Unless `directed` is given, only a history has arcs.
Graph read_dependency_graph(Reading& reading, std::optional<bool> directed, std::optional<double> tolerance);

}  // namespace graphmatch::internal::cad

#pragma once

#include <graphmatch/search/conditions/joint_condition.hpp>
#include <graphmatch/search/options.hpp>

namespace graphmatch::internal::conditions {

/// What a problem does with vertices and edges. A condition only ever removes mappings, and these say where something
/// faster than a propagator has just that effect.
struct Meaning {
  /// Whether all vertices of the first graph are mapped, and only to vertices that the comparison accepts.
  bool maps_all_vertices = false;
  /// Whether an edge between mapped vertices needs an image that the comparison accepts.
  bool keeps_edges = false;
  /// Whether every vertex and edge of the second graph is an image.
  bool onto = false;
  EdgeImage edge_image = EdgeImage::every;
};

/// Adds the formulas to the options. Throws an InputError if they name a vertex or an edge that the first graph lacks.
void bind_formulas(const std::vector<Formula>& formulas, Faults faults, const Meaning& meaning, const Graph& first,
                   const Graph& second, Options& options);

}  // namespace graphmatch::internal::conditions

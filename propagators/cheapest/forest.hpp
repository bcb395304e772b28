#pragma once

#include <graphmatch/propagators/cheapest/problem.hpp>
#include <graphmatch/propagators/cheapest/recurrence.hpp>
#include <graphmatch/propagators/store/mapping_state.hpp>

namespace graphmatch::internal::cheapest {

/// The cheapest placement of a spanning forest of the open vertices, in which only the neighbours of one vertex need
/// different images. An open link outside the forest is charged half to each end, at the least that it costs there.
struct Forest {
  Recurrence recurrence;
  /// The ends of the open links outside the forest.
  std::vector<Vertex> on_cycles;
  bool has_links = false;
  /// Whether vertices were left out for lack of room. They are charged the least that they could cost anywhere.
  bool partial = false;

  /// Whether each solution of the recurrence that is a mapping costs just what the recurrence says.
  bool exact() const { return on_cycles.empty() && !partial; }
};

/// `images` has the image of each assigned vertex, and `unmatched` for each open one.
Forest span_forest(const Problem& problem, const MappingState& state, const std::vector<Vertex>& images);

}  // namespace graphmatch::internal::cheapest

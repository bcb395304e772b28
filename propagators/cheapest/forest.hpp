#pragma once

#include <graphmatch/propagators/cheapest/recurrence.hpp>
#include <graphmatch/propagators/cheapest/subproblem.hpp>

namespace graphmatch::internal::cheapest {

/// The cheapest placement of a spanning forest of the open vertices, in which only the neighbours of one vertex need
/// different images. A chord is charged half to each end, at the least that it costs there. A small component with
/// cycles has its embeddings listed instead.
struct Forest {
  Recurrence recurrence;
  /// In rising order.
  std::vector<Vertex> chord_ends;
  bool has_links = false;
  /// Whether vertices were left out for lack of room. They are charged the least that they could cost anywhere.
  bool partial = false;

  /// Whether each solution of the recurrence that is a mapping costs just what the recurrence says.
  bool exact() const { return chord_ends.empty() && !partial; }
};

Forest span_forest(const Subproblem& node, Scratch& scratch);

}  // namespace graphmatch::internal::cheapest

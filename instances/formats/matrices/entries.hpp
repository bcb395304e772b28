#pragma once

#include <graphmatch/instances/formats/common/reading.hpp>

namespace graphmatch::internal {

struct MatrixEntry {
  Vertex row;
  Vertex column;
  double value;
  friend bool operator==(const MatrixEntry&, const MatrixEntry&) = default;
};

/// The entries come by row and then by column.
bool is_symmetric_matrix(const std::vector<MatrixEntry>& entries, int size);

/// Whether values that are all 1 become weights.
enum class UnitWeights : std::uint8_t { drop, keep };

/// Adds a link for each entry, with its value as the weight.
void add_entries(Reading& reading, const std::vector<MatrixEntry>& entries, Link link, UnitWeights units);
/// Adds the entries of a square matrix, in that order: as edges if it is symmetric, else as arcs.
void add_matrix(Reading& reading, std::vector<MatrixEntry> entries, UnitWeights units);

/// Adds the vertices r1, r2, ... and c1, c2, ... of a bipartite graph whose sides are numbered apart, with the
/// attribute "side".
void add_two_sides(Reading& reading, int rows, int columns);

}  // namespace graphmatch::internal

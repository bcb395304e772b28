#pragma once

#include <graphmatch/support/tables/table.hpp>

namespace graphmatch::internal {

struct EdgeHeader {
  /// Its place among the rows; those above are titles.
  std::size_t row = 0;
  std::size_t source = 0;
  std::size_t target = 1;
  /// False when it is told only by how it differs from the rows below.
  bool certain = true;
  /// False when the ends are merely the first two of several columns beside an index.
  bool names_ends = true;
};

/// The header among the first rows of a table of edges, if it has one.
std::optional<EdgeHeader> find_edge_header(const std::vector<Row>& rows);
/// Whether that header calls the ends by their usual names, such as source and target.
bool has_usual_header(const std::vector<Row>& rows);

}  // namespace graphmatch::internal

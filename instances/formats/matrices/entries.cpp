#include <graphmatch/instances/formats/matrices/entries.hpp>
#include <graphmatch/support/text/text.hpp>

#include <algorithm>

namespace graphmatch::internal {

bool is_symmetric_matrix(const std::vector<MatrixEntry>& entries, int size) {
  // The entries are sorted, so the mirror images of a column come in the order of a row.
  std::vector<std::size_t> next(size, entries.size());
  for (std::size_t i = entries.size(); i-- > 0;) next[entries[i].row] = i;
  return std::all_of(entries.begin(), entries.end(), [&](const MatrixEntry& entry) {
    const std::size_t mirror = next[entry.column]++;
    return mirror < entries.size() && entries[mirror] == MatrixEntry{entry.column, entry.row, entry.value};
  });
}

void add_entries(Reading& reading, const std::vector<MatrixEntry>& entries, Link link, UnitWeights units) {
  const bool weighted = units == UnitWeights::keep ||
                        std::any_of(entries.begin(), entries.end(), [](const auto& entry) { return entry.value != 1; });
  for (const auto& [u, v, value] : entries) {
    const Edge e = reading.add_link(u, v, link);
    if (weighted) reading.edge_attribute(e, "weight", guessed_attribute(format_number(value)));
  }
}

void add_matrix(Reading& reading, std::vector<MatrixEntry> entries, UnitWeights units) {
  const bool symmetric = is_symmetric_matrix(entries, reading.builder().vertex_count());
  if (symmetric) std::erase_if(entries, [](const MatrixEntry& entry) { return entry.row > entry.column; });
  add_entries(reading, entries, symmetric ? Link::edge : Link::arc, units);
}

void add_two_sides(Reading& reading, int rows, int columns) {
  const int vertices = reading.checked_vertex_count(rows + columns);
  for (Vertex v = 0; v < vertices; ++v) {
    if (const Cancellation* stop = reading.options().cancellation) stop->throw_if_requested();
    reading.builder().add_vertex(v < rows ? 'r' + std::to_string(v + 1) : 'c' + std::to_string(v - rows + 1));
    reading.vertex_attribute(v, "side", {v < rows ? "0" : "1", Attribute::Type::integer});
  }
}

}  // namespace graphmatch::internal

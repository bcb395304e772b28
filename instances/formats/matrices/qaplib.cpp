// QAPLIB's .dat: the size, then two square matrices, with line breaks anywhere. Each matrix is a graph.
#include <graphmatch/instances/formats/common/formats.hpp>
#include <graphmatch/instances/formats/common/line_scanner.hpp>
#include <graphmatch/instances/formats/matrices/entries.hpp>

#include <array>

namespace graphmatch::internal {

void read_qaplib(Reading& reading) {
  LineScanner scanner(reading);
  scanner.require_line("the size");
  const int size = reading.checked_vertex_count(scanner.number("the size"));
  // Some files give the best known value beside the size.
  for (int extra = 0; extra < 2 && !scanner.at_end(); ++extra) scanner.real("the end of the line");
  scanner.end_line();
  std::array<std::vector<MatrixEntry>, 2> matrices;
  for (std::vector<MatrixEntry>& entries : matrices) {
    for (Vertex row = 0; row < size; ++row) {
      for (Vertex column = 0; column < size; ++column) {
        if (scanner.at_end()) scanner.require_line("an entry of a matrix");
        if (const double value = scanner.real("a number"); value != 0) entries.push_back({row, column, value});
      }
      reading.checked_edge_count(entries.size());
    }
  }
  if (!scanner.at_end() || scanner.next_line()) scanner.refuse("the end of the file after two matrices");
  reading.expect_more();
  for (std::vector<MatrixEntry>& entries : matrices) {
    reading.builder().add_numbered_vertices(size, 1);
    add_matrix(reading, std::move(entries), UnitWeights::keep);
    if (!reading.finish_graph()) return;
  }
}

}  // namespace graphmatch::internal

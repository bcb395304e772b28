#pragma once

#include <graphmatch/instances/formats/common/reading.hpp>
#include <graphmatch/instances/formats/tables/csv_rows.hpp>

namespace graphmatch::internal {

/// Whether the first rows of a table are those of an adjacency matrix. Refuses rows that could as well be edges.
bool is_matrix(const Reading& reading, const std::vector<Row>& rows);
void read_matrix_rows(Reading& reading, CsvRows& rows);

}  // namespace graphmatch::internal

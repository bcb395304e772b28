#pragma once

#include <span>
#include <vector>

namespace graphmatch::internal {

/// Of a symmetric matrix with that many rows, given row by row. The largest comes first.
std::vector<double> eigenvalues(std::span<const double> matrix, std::size_t rows);

}  // namespace graphmatch::internal

#include <graphmatch/support/numbers/eigenvalues.hpp>

#include <eigen3/Eigen/Eigenvalues>

namespace graphmatch::internal {

std::vector<double> eigenvalues(std::span<const double> matrix, std::size_t rows) {
  if (rows == 0) return {};
  const auto size = static_cast<Eigen::Index>(rows);
  // In two steps, because the one that does both is slow to compile: it can also give the vectors.
  const Eigen::Tridiagonalization<Eigen::MatrixXd> band(Eigen::Map<const Eigen::MatrixXd>(matrix.data(), size, size));
  Eigen::SelfAdjointEigenSolver<Eigen::MatrixXd> solver;
  solver.computeFromTridiagonal(band.diagonal(), band.subDiagonal(), Eigen::EigenvaluesOnly);
  const double* rising = solver.eigenvalues().data();
  return {std::reverse_iterator(rising + size), std::reverse_iterator(rising)};
}

}  // namespace graphmatch::internal

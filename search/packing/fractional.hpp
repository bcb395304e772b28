#pragma once

#include <graphmatch/search/packing/placements.hpp>

namespace graphmatch::internal::packing {

/// The linear relaxation of a packing, under Chambolle and Pock's primal-dual method. If not even fractions of
/// placements fit, the Lagrange multipliers grow into a proof: weights on the items, under which the lightest places of
/// all pieces weigh more than the target. Every argument by colouring a board is such a proof.
class FractionalPacking {
 public:
  explicit FractionalPacking(const Placements& placements);

  /// One step, which reads each entry of the placements twice. True if the weights prove that there is no packing.
  bool refutes_after_a_step();

 private:
  const Placements& placements_;
  std::vector<double> shares_;
  std::vector<double> item_weights_;
  std::vector<double> kind_values_;
  std::vector<double> loads_;
};

}  // namespace graphmatch::internal::packing

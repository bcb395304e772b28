#include <graphmatch/search/packing/fractional.hpp>

#include <limits>

namespace graphmatch::internal::packing {
namespace {

// Far above the rounding error of the sums, and far below the weight of one piece among millions.
constexpr double margin = 1e-8;

}  // namespace

FractionalPacking::FractionalPacking(const Placements& placements)
    : placements_(placements),
      shares_(placements.count(), 0),
      item_weights_(placements.item_count(), 0),
      kind_values_(placements.kinds().size(), 0),
      loads_(placements.item_count(), 0) {}

// Each step is 1 over the number of entries in its row or column, which is sure to converge.
bool FractionalPacking::refutes_after_a_step() {
  double pieces_weight = 0;
  for (int kind = 0; kind < kind_values_.size(); ++kind) {
    const int first = placements_.first_of(kind);
    const int end = placements_.first_of(kind + 1);
    if (first == end) return true;
    double lightest = std::numeric_limits<double>::infinity();
    double placed = 0;
    for (int placement = first; placement < end; ++placement) {
      const std::span<const int> items = placements_.items(placement);
      double weight = 0;
      for (const int item : items) weight += item_weights_[item];
      lightest = std::min(lightest, weight);
      const double share = std::max(0.0, shares_[placement] + (kind_values_[kind] - weight) / (items.size() + 1.0));
      const double ahead = 2 * share - std::exchange(shares_[placement], share);
      for (const int item : items) loads_[item] += ahead;
      placed += ahead;
    }
    const int count = placements_.kinds()[kind].count();
    pieces_weight += count * lightest;
    kind_values_[kind] += (count - placed) / (end - first);
  }
  double target_weight = 0;
  for (int item = 0; item < loads_.size(); ++item) {
    target_weight += item_weights_[item];
    const double excess = std::exchange(loads_[item], 0) - 1;
    item_weights_[item] = std::max(0.0, item_weights_[item] + excess / (placements_.with(item).size() + 1.0));
  }
  return pieces_weight > target_weight * (1 + margin);
}

}  // namespace graphmatch::internal::packing

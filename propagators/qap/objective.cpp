#include <graphmatch/propagators/qap/objective.hpp>

#include <algorithm>
#include <cmath>

namespace graphmatch::internal::qap {
namespace {

// More units would tell finer costs apart, but Assignment and StarMatcher need the other bits of a word for their keys.
constexpr double units_in_all = 0x1p42;
constexpr double beyond_any_total = 0x1p46;

}  // namespace

Objective::Objective(const GraphPair& graphs, bool bijective, double terms, double largest)
    : graphs_(graphs), bijective_(bijective), most_units_(std::floor(units_in_all / std::max(terms, 1.0))) {
  if (largest > 0) scale_ = std::pow(10.0, std::min(200.0, std::floor(std::log10(most_units_ / largest))));
}

Gain Objective::units(double cost) const {
  const double scaled = cost * scale_;
  const double capped = std::min(scaled, most_units_);
  auto whole = static_cast<Gain>(capped);
  const double lost = capped - static_cast<double>(whole);
  if (lost > 0.5 && 1 - lost <= 1e-13 * capped) ++whole;
  if (static_cast<double>(whole) < scaled * (1 - 1e-9) && faithful()) faithful_.store(false, std::memory_order_relaxed);
  return whole;
}

Gain Objective::pair_gain(Vertex a, Vertex x) const {
  const Edge e = graphs_.first().loop(a);
  const Edge f = graphs_.second().loop(x);
  return vertex_gain(a, x) + (e != no_edge && f != no_edge ? edge_gain(e, f) : 0);
}

Gain Objective::gain_to_beat(double score) const {
  const double guess = std::floor(score * scale_);
  if (std::abs(guess) > beyond_any_total) return static_cast<Gain>(std::copysign(beyond_any_total, guess));
  Gain gain = empty_cost_ + static_cast<Gain>(guess) - 1;
  while (this->score(gain) <= score) ++gain;
  return gain;
}

}  // namespace graphmatch::internal::qap

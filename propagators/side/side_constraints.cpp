#include <graphmatch/propagators/side/conditions.hpp>
#include <graphmatch/propagators/side/side_constraints.hpp>

#include <algorithm>

namespace graphmatch::internal {
namespace {

class OrderPropagator final : public StatePropagator<OrderPropagator, MappingState> {
 public:
  OrderPropagator(Gecode::Space& home, MappingState& state, const std::vector<SideConstraints::Order>& orders)
      : StatePropagator(home, state), orders_(orders) {}
  OrderPropagator(Gecode::Space& home, OrderPropagator& other) : StatePropagator(home, other), orders_(other.orders_) {}

  Gecode::PropCost cost(const Gecode::Space&, const Gecode::ModEventDelta&) const override {
    return Gecode::PropCost::linear(Gecode::PropCost::HI, state_.second_size());
  }

  Gecode::ExecStatus propagate(Gecode::Space& home, const Gecode::ModEventDelta&) override {
    for (const auto& [earlier, later] : orders_) {
      if (!exclude_between(home, later, 0, reach(earlier).at_least) ||
          !exclude_between(home, earlier, reach(later).at_most, state_.second_size() - 1)) {
        return Gecode::ES_FAILED;
      }
    }
    return Gecode::ES_NOFIX;
  }

 private:
  // In every solution the vertex has an image of at least the one, and an image of at most the other.
  struct Reach {
    Vertex at_least;
    Vertex at_most;
  };

  Reach reach(Vertex a) const {
    const int end = state_.second_size();
    const bool must_match = !state_.possible(a, unmatched);
    Reach result{-1, end};
    Vertex last = end;
    for (Vertex x = state_.next_possible(a, 0); x < end; x = state_.next_possible(a, x + 1)) {
      const bool chosen = state_.chosen(a, x);
      if (chosen || (must_match && last == end)) result.at_least = x;
      if (chosen) result.at_most = std::min(result.at_most, x);
      last = x;
    }
    if (must_match) result.at_most = std::min(result.at_most, last);
    return result;
  }

  bool exclude_between(Gecode::Space& home, Vertex a, Vertex low, Vertex high) {
    for (Vertex x = state_.next_possible(a, low); x <= high; x = state_.next_possible(a, x + 1)) {
      if (!state_.exclude(home, a, x)) return false;
    }
    return true;
  }

  const std::vector<SideConstraints::Order>& orders_;
};

bool narrow(Gecode::Space& home, MappingState& state, const SideRules& rules) {
  for (const Vertex a : rules.scope()) {
    const std::optional<ImageSet> allowed = rules.allowed_images(a);
    if (allowed && !state.keep_images(home, a, *allowed)) return false;
  }
  return true;
}

bool pin(Gecode::Space& home, MappingState& state, const std::vector<Pair>& pins) {
  return std::ranges::all_of(pins, [&](Pair pair) { return state.choose(home, pair.first, pair.second); });
}

}  // namespace

void post_side_constraints(Gecode::Space& home, MappingState& state, const SideRules& rules) {
  if (home.failed()) return;
  const SideConstraints& constraints = rules.constraints();
  // Pins go first, since some states take a choice much more cheaply than the exclusions that amount to it.
  if (rules.refuted() || !pin(home, state, constraints.pins) || !narrow(home, state, rules)) return home.fail();
  if (!constraints.order.empty()) OrderPropagator::post(home, state, constraints.order);
  if (rules.has_joint_conditions() && !state.enforces_conditions()) {
    post_conditions(home, state, constraints.conditions);
  }
}

}  // namespace graphmatch::internal

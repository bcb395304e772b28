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

bool narrow(Gecode::Space& home, MappingState& state, const SideConstraints& constraints) {
  for (const auto& [a, x] : constraints.forbidden) {
    if (!state.exclude(home, a, x)) return false;
  }
  for (const auto& [a, images] : constraints.allowed) {
    std::vector<bool> allowed(state.second_size(), false);
    for (const Vertex x : images) allowed[x] = true;
    for (Vertex x = state.next_possible(a, 0); x < state.second_size(); x = state.next_possible(a, x + 1)) {
      if (!allowed[x] && !state.exclude(home, a, x)) return false;
    }
  }
  return std::all_of(constraints.pins.begin(), constraints.pins.end(),
                     [&](Pair pin) { return state.choose(home, pin.first, pin.second); });
}

}  // namespace

void post_side_constraints(Gecode::Space& home, MappingState& state, const SideConstraints& constraints) {
  if (home.failed()) return;
  if (!narrow(home, state, constraints)) return home.fail();
  if (!constraints.order.empty()) OrderPropagator::post(home, state, constraints.order);
}

}  // namespace graphmatch::internal

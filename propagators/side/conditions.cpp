#include <graphmatch/instances/graph/sorted_mapping.hpp>
#include <graphmatch/propagators/side/conditions.hpp>
#include <graphmatch/propagators/store/side_rules.hpp>

#include <numeric>

namespace graphmatch::internal {
namespace {

using Condition = SideConstraints::Condition;

// Whether the condition holds with the pairs so far and each way to give its other vertices a chosen partner.
bool always_holds(const Condition& condition, const Mapping& chosen, Mapping& so_far) {
  const auto find = [&](Vertex a) { return std::ranges::find(so_far, a, &Pair::first); };
  const auto next = std::ranges::find_if(condition.vertices, [&](Vertex a) { return find(a) == so_far.end(); });
  if (next == condition.vertices.end()) return holds(condition, [&](Vertex a) { return find(a)->second; });
  return std::ranges::all_of(pairs_with(chosen, *next), [&](Pair pair) {
    so_far.push_back(pair);
    const bool met = always_holds(condition, chosen, so_far);
    so_far.pop_back();
    return met;
  });
}

class ConditionPropagator final : public StatePropagator<ConditionPropagator, MappingState> {
 public:
  ConditionPropagator(Gecode::Space& home, MappingState& state, const std::vector<Condition>& conditions)
      : StatePropagator(home, state),
        conditions_(conditions),
        live_count_(static_cast<int>(conditions.size())),
        live_(home.alloc<int>(live_count_)) {
    std::iota(live_, live_ + live_count_, 0);
  }
  ConditionPropagator(Gecode::Space& home, ConditionPropagator& other)
      : StatePropagator(home, other),
        conditions_(other.conditions_),
        live_count_(other.live_count_),
        live_(copy_array(home, other.live_, live_count_)) {}

  Gecode::PropCost cost(const Gecode::Space&, const Gecode::ModEventDelta&) const override {
    return Gecode::PropCost::linear(Gecode::PropCost::HI, state_.second_size());
  }

  Gecode::ExecStatus propagate(Gecode::Space& home, const Gecode::ModEventDelta&) override {
    if (live_count_ == 0) return Gecode::ES_FIX;
    Mapping chosen = state_.mapping();
    std::ranges::sort(chosen);
    for (int i = live_count_; i-- > 0;) {
      const Condition& condition = conditions_[live_[i]];
      const auto is_open = [&](Vertex a) { return pairs_with(chosen, a).empty(); };
      const auto open = std::ranges::find_if(condition.vertices, is_open);
      const auto end = condition.vertices.end();
      if (std::any_of(open, end, [&](Vertex a) { return a != *open && is_open(a); })) continue;
      // A vertex with one partner keeps it, so one filtering settles the condition. With many, more may come.
      const std::span<const Vertex> to_filter = open != end             ? std::span(open, 1)
                                                : state_.many_to_many() ? std::span(condition.vertices)
                                                                        : std::span(condition.vertices).first(1);
      for (const Vertex a : to_filter) {
        if (!filter(home, condition, chosen, a)) return Gecode::ES_FAILED;
      }
      if (!state_.many_to_many()) live_[i] = live_[--live_count_];
    }
    return Gecode::ES_NOFIX;
  }

 private:
  bool filter(Gecode::Space& home, const Condition& condition, const Mapping& chosen, Vertex a) {
    std::vector<Vertex> images;
    state_.images(a, images);
    Mapping so_far;
    return std::ranges::all_of(images, [&](Vertex x) {
      so_far.assign(1, {a, x});
      return x == unmatched || always_holds(condition, chosen, so_far) || state_.exclude(home, a, x);
    });
  }

  const std::vector<Condition>& conditions_;
  int live_count_;
  int* live_;
};

}  // namespace

void post_conditions(Gecode::Space& home, MappingState& state, const std::vector<Condition>& conditions) {
  ConditionPropagator::post(home, state, conditions);
}

}  // namespace graphmatch::internal

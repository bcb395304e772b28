#include <graphmatch/propagators/sim/sharing.hpp>

namespace graphmatch::internal::sim {
namespace {

class Sharing final : public StatePropagator<Sharing, State> {
 public:
  Sharing(Gecode::Space& home, State& state, const Context& context)
      : StatePropagator(home, state), context_(context) {}
  Sharing(Gecode::Space& home, Sharing& other) : StatePropagator(home, other), context_(other.context_) {}

  Gecode::PropCost cost(const Gecode::Space&, const Gecode::ModEventDelta&) const override {
    return Gecode::PropCost::quadratic(Gecode::PropCost::LO, state_.first_size());
  }

  Gecode::ExecStatus propagate(Gecode::Space& home, const Gecode::ModEventDelta&) override {
    if (!state_.reconcile()) return Gecode::ES_FAILED;
    if (drop_spare_pairs() && !state_.reconcile()) return Gecode::ES_FAILED;
    state_.lower_bound_to(state_.features().f(shared_by<&State::possible_row>()) - certain_cost());
    if (state_.score_bound() <= state_.score_to_beat(context_) || context_.stopped()) return Gecode::ES_FAILED;
    state_.changed(home);
    return Gecode::ES_FIX;
  }

 private:
  // For each item, 1 if the pairs in these rows would share it.
  template <auto row_of>
  std::vector<int> shared_by() const {
    const Features& features = state_.features();
    std::vector<int> shared(features.item_count(), 0);
    for (int index = 0; index < features.item_count() && !context_.stopped(); ++index) {
      const int side = index < features.first_item(1) ? 0 : 1;
      const Item& item = features.item(index);
      const int key = features.key_of(item);
      if (features.ends_with_key(1 - side, key).empty()) continue;
      const bits::Word* sources = (state_.*row_of)(side, item.source);
      const bits::Word* targets = (state_.*row_of)(side, item.target);
      const int words = state_.words(side);
      for (Vertex x = bits::next(sources, words); x >= 0 && shared[index] == 0; x = bits::next(sources, words, x + 1)) {
        for (const End& end : features.ends(1 - side, x)) {
          if (end.key == key && bits::test(targets, end.far) && features.alike(index, end.item)) shared[index] = 1;
        }
      }
    }
    return shared;
  }

  bool drop_spare_pairs() {
    const Features& features = state_.features();
    std::vector<int> shared;
    const auto wanted = [&](const End& end) {
      return shared[end.item] == 0 && (features.item(end.item).weight > 0 || features.weights().measure().f);
    };
    bool dropped = false;
    for (Vertex a = 0; a < state_.first_size() && !context_.stopped(); ++a) {
      if (!context_.is_free(a)) continue;
      if (shared.empty()) shared = shared_by<&State::chosen_row>();
      bits::for_each(state_.possible_row(0, a), state_.words(0), [&](Vertex x) {
        if (state_.chosen(a, x) || features.any_meeting({a, x}, [&](const End& own, const End& other) {
              return (wanted(own) || wanted(other)) && state_.possible(own.far, other.far);
            })) {
          return;
        }
        state_.drop_pair(0, a, x);
        dropped = true;
      });
    }
    return dropped;
  }

  double certain_cost() const {
    const Features& features = state_.features();
    if (features.weights().measure().g) return features.g(state_.mapping());
    double sum = 0;
    for (const int side : {0, 1}) {
      for (Vertex v = 0; v < features.size(side); ++v) {
        if (state_.splitting(side, v) != Splitting::yes) continue;
        sum += features.cost(side, v, std::max(2, state_.partner_count(side, v)));
      }
    }
    return sum;
  }

  const Context& context_;
};

}  // namespace

void post_sharing(Gecode::Space& home, State& state, const Context& context) { Sharing::post(home, state, context); }

}  // namespace graphmatch::internal::sim

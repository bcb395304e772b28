#include <graphmatch/propagators/side/coupling.hpp>

namespace graphmatch::internal {
namespace {

class Coupling final : public StatePropagator<Coupling, MappingState> {
 public:
  Coupling(Gecode::Space& home, MappingState& state, std::unique_ptr<SideSpace> side, const Context& context)
      : StatePropagator(home, state), side_(std::move(side)), context_(context) {
    home.notice(*this, Gecode::AP_DISPOSE);
    state.set_side(side_.get());
    state.start_recording(home);
  }
  Coupling(Gecode::Space& home, Coupling& other)
      : StatePropagator(home, other), side_(other.side_->clone()), context_(other.context_) {
    state_.set_side(side_.get());
  }

  std::size_t dispose(Gecode::Space& home) override {
    home.ignore(*this, Gecode::AP_DISPOSE);
    side_.reset();
    return StatePropagator::dispose(home);
  }

  // After forward checking, and before the bounds, which cost more than a user's constraints tend to.
  Gecode::PropCost cost(const Gecode::Space&, const Gecode::ModEventDelta&) const override {
    return Gecode::PropCost::linear(Gecode::PropCost::HI, state_.second_size());
  }

  Gecode::ExecStatus propagate(Gecode::Space& home, const Gecode::ModEventDelta&) override {
    std::vector<Vertex> images;
    state_.take_touched([&](Vertex a) {
      if (side_->in_scope(a)) tell(a, images);
    });
    side_->demand_more_than(context_.side_score_to_beat());
    if (!side_->propagate()) return Gecode::ES_FAILED;
    for (const Vertex a : side_->narrowed()) {
      if (!heed(home, a, images)) return Gecode::ES_FAILED;
    }
    return Gecode::ES_NOFIX;
  }

 private:
  void tell(Vertex a, std::vector<Vertex>& images) {
    const bool mirrors_all = state_.many_to_many() || (side_->branches_first() && side_->has_choice());
    if (!mirrors_all && state_.image_count(a) > SideSpace::most_mirrored_images) {
      if (!state_.possible(a, unmatched)) side_->exclude({a, unmatched});
      return;
    }
    state_.images(a, images);
    side_->keep(a, images);
    for (const Vertex x : images) {
      if (state_.chosen(a, x)) side_->choose({a, x});
    }
  }

  bool heed(Gecode::Space& home, Vertex a, std::vector<Vertex>& images) {
    images.clear();
    side_->chosen_images(a, images);
    for (const Vertex x : images) {
      if (!state_.chosen(a, x) && !state_.choose(home, a, x)) return false;
    }
    return (!images.empty() && !state_.many_to_many()) || state_.keep_images(home, a, side_->images(a));
  }

  std::unique_ptr<SideSpace> side_;
  const Context& context_;
};

class Observer final : public StatePropagator<Observer, MappingState> {
 public:
  Observer(Gecode::Space& home, MappingState& state, const Context& context)
      : StatePropagator(home, state), context_(context) {}
  Observer(Gecode::Space& home, Observer& other) : StatePropagator(home, other), context_(other.context_) {}

  Gecode::PropCost cost(const Gecode::Space&, const Gecode::ModEventDelta&) const override {
    return Gecode::PropCost::linear(Gecode::PropCost::HI, state_.second_size());
  }

  Gecode::ExecStatus propagate(Gecode::Space&, const Gecode::ModEventDelta&) override {
    context_.observe(state_);
    return Gecode::ES_FIX;
  }

 private:
  const Context& context_;
};

}  // namespace

void post_coupling(Gecode::Space& home, MappingState& state, std::unique_ptr<SideSpace> side, const Context& context) {
  if (home.failed()) return;
  // Constraints on a single many-to-many pair may have chosen it already.
  std::vector<Vertex> images;
  for (const Vertex a : side->scope()) {
    images.clear();
    side->chosen_images(a, images);
    for (const Vertex x : images) {
      if (!state.chosen(a, x) && !state.choose(home, a, x)) return home.fail();
    }
  }
  Coupling::post(home, state, std::move(side), context);
}

void post_observer(Gecode::Space& home, MappingState& state, const Context& context) {
  Observer::post(home, state, context);
}

}  // namespace graphmatch::internal

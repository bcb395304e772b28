#include <graphmatch/model/core/model.hpp>
#include <graphmatch/model/side/channel.hpp>
#include <graphmatch/model/variables.hpp>

namespace graphmatch {
namespace internal {
namespace {

using Gecode::Int::IntView;

class Channel final : public StatePropagator<Channel, MappingState> {
 public:
  Channel(Gecode::Space& home, MappingState& state, const Gecode::IntVarArgs& variables,
          std::shared_ptr<const void> owner)
      : StatePropagator(home, state), views_(home, variables), owner_(std::move(owner)) {
    home.notice(*this, Gecode::AP_DISPOSE);
    views_.subscribe(home, *this, Gecode::Int::PC_INT_DOM, false);
  }
  Channel(Gecode::Space& home, Channel& other) : StatePropagator(home, other), owner_(other.owner_) {
    views_.update(home, other.views_);
  }

  std::size_t dispose(Gecode::Space& home) override {
    home.ignore(*this, Gecode::AP_DISPOSE);
    views_.cancel(home, *this, Gecode::Int::PC_INT_DOM);
    owner_.reset();
    return StatePropagator::dispose(home);
  }

  Gecode::PropCost cost(const Gecode::Space&, const Gecode::ModEventDelta&) const override {
    return Gecode::PropCost::crazy(Gecode::PropCost::HI, views_.size());
  }

  Gecode::ExecStatus propagate(Gecode::Space& home, const Gecode::ModEventDelta&) override {
    for (int i = 0; i < views_.size(); ++i) {
      const int columns = state_.second_size();
      if (!(state_.many_to_many() ? align_pair(home, i / columns, i % columns, views_[i])
                                  : align_image(home, i, views_[i]))) {
        return Gecode::ES_FAILED;
      }
    }
    return Gecode::ES_NOFIX;
  }

 private:
  bool align_image(Gecode::Space& home, Vertex a, IntView image) {
    if (Gecode::me_failed(image.gq(home, unmatched)) || Gecode::me_failed(image.le(home, state_.second_size()))) {
      return false;
    }
    if (image.assigned()) return state_.chosen(a, image.val()) || state_.choose(home, a, image.val());
    for (Vertex x = unmatched; x < state_.second_size(); ++x) {
      if (state_.chosen(a, x)) return !Gecode::me_failed(image.eq(home, x));
      if (!state_.possible(a, x)) {
        if (Gecode::me_failed(image.nq(home, x))) return false;
      } else if (!image.in(x) && !state_.exclude(home, a, x)) {
        return false;
      }
    }
    return true;
  }

  bool align_pair(Gecode::Space& home, Vertex a, Vertex x, IntView holds) {
    if (state_.chosen(a, x)) return !Gecode::me_failed(holds.eq(home, 1));
    if (!state_.possible(a, x)) return !Gecode::me_failed(holds.eq(home, 0));
    if (Gecode::me_failed(holds.gq(home, 0)) || Gecode::me_failed(holds.lq(home, 1))) return false;
    return !holds.assigned() || (holds.val() == 1 ? state_.choose(home, a, x) : state_.exclude(home, a, x));
  }

  Gecode::ViewArray<IntView> views_;
  std::shared_ptr<const void> owner_;
};

class GecodeExtension final : public Extension {
 public:
  explicit GecodeExtension(std::function<void(Gecode::Home, const Gecode::IntVarArgs&)> post)
      : post_(std::move(post)) {}

  void post(Gecode::Space& home, MappingState& state) const override {
    const Gecode::IntVarArgs variables =
        state.many_to_many() ? Gecode::IntVarArgs(home, state.first_size() * state.second_size(), 0, 1)
                             : Gecode::IntVarArgs(home, state.first_size(), unmatched, state.second_size() - 1);
    post_channel(home, state, variables);
    post_(home, variables);
  }

 private:
  std::function<void(Gecode::Home, const Gecode::IntVarArgs&)> post_;
};

}  // namespace

void post_channel(Gecode::Space& home, MappingState& state, const Gecode::IntVarArgs& variables,
                  std::shared_ptr<const void> owner) {
  Channel::post(home, state, variables, std::move(owner));
}

}  // namespace internal

std::shared_ptr<const internal::Extension> gecode_extension(
    std::function<void(Gecode::Home, const Gecode::IntVarArgs&)> post) {
  return std::make_shared<internal::GecodeExtension>(std::move(post));
}

}  // namespace graphmatch

#include <graphmatch/model/side/anchored_space.hpp>

namespace graphmatch::internal {
namespace {

using Views = AnchoredSpace::Views;

// A propagator that never runs. It carries the variables into each clone, and leaves word of where they are.
class Anchor final : public Gecode::Propagator {
 public:
  static inline thread_local Views* last_copied = nullptr;

  Anchor(Gecode::Home home, const Gecode::IntVarArgs& variables) : Propagator(home), views_(home, variables) {}
  Anchor(Gecode::Space& home, Anchor& other) : Propagator(home, other) {
    views_.update(home, other.views_);
    last_copied = &views_;
  }

  Gecode::Actor* copy(Gecode::Space& home) override { return new (home) Anchor(home, *this); }
  std::size_t dispose(Gecode::Space& home) override {
    Propagator::dispose(home);
    return sizeof(*this);
  }
  Gecode::PropCost cost(const Gecode::Space&, const Gecode::ModEventDelta&) const override {
    return Gecode::PropCost::unary(Gecode::PropCost::LO);
  }
  void reschedule(Gecode::Space&) override {}
  Gecode::ExecStatus propagate(Gecode::Space&, const Gecode::ModEventDelta&) override { return Gecode::ES_FIX; }

 private:
  Views views_;
};

// Gecode copies the last brancher after all other actors, and each actor copies the variables that it holds.
class Probe final : public Gecode::Brancher {
 public:
  Probe(Gecode::Space& home, const Views& views, std::vector<bool>& held)
      : Brancher(home), views_(views), held_(held) {}
  Probe(Gecode::Space& home, Probe& other) : Brancher(home, other), held_(other.held_) {
    for (const Gecode::Int::IntView view : other.views_) held_.push_back(view.varimp()->copied());
  }

  Gecode::Actor* copy(Gecode::Space& home) override { return new (home) Probe(home, *this); }
  bool status(const Gecode::Space&) const override { return false; }
  const Gecode::Choice* choice(Gecode::Space&) override { return nullptr; }
  const Gecode::Choice* choice(const Gecode::Space&, Gecode::Archive&) override { return nullptr; }
  Gecode::ExecStatus commit(Gecode::Space&, const Gecode::Choice&, unsigned) override { return Gecode::ES_FAILED; }

 private:
  Views views_;
  std::vector<bool>& held_;
};

}  // namespace

AnchoredSpace::AnchoredSpace(Gecode::Space& space, const Gecode::IntVarArgs& variables) {
  Gecode::PropagatorGroup group;
  (void)new (space) Anchor(space(group), variables);
  copy(space);
  group.kill(space);
}

void AnchoredSpace::copy(Gecode::Space& space) {
  space_.reset(space.clone());
  views_ = Anchor::last_copied;
}

std::vector<bool> AnchoredSpace::held() const {
  std::vector<bool> held;
  const AnchoredSpace trial(*this);
  (void)new (trial.space()) Probe(trial.space(), trial.views(), held);
  trial.views().size(0);
  const AnchoredSpace copied(trial);  // NOLINT(performance-unnecessary-copy-initialization): copying runs the probe
  return held;
}

}  // namespace graphmatch::internal

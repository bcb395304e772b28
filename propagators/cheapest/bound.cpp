#include <graphmatch/propagators/cheapest/bound.hpp>

namespace graphmatch::internal::cheapest {
namespace {

class BoundPropagator final : public StatePropagator<BoundPropagator, CostState> {
 public:
  BoundPropagator(Gecode::Space& home, CostState& state, Narrowing narrowing)
      : StatePropagator(home, state), narrowing_(narrowing) {}
  BoundPropagator(Gecode::Space& home, BoundPropagator& other)
      : StatePropagator(home, other), narrowing_(other.narrowing_) {}

  // It runs after all others.
  Gecode::PropCost cost(const Gecode::Space&, const Gecode::ModEventDelta&) const override {
    return Gecode::PropCost::crazy(Gecode::PropCost::HI, std::numeric_limits<int>::max());
  }

  Gecode::ExecStatus propagate(Gecode::Space& home, const Gecode::ModEventDelta&) override {
    const Effort effort = std::exchange(state_.effort, Effort::node);
    SharedRelaxation next = relax(state_.problem(), state_.mappings(), state_.ceiling(), state_.relaxation, effort);
    if (!next) return Gecode::ES_FAILED;
    if (next == state_.relaxation) return Gecode::ES_FIX;
    const bool went_deeper = state_.relaxation && next->open_count < state_.relaxation->open_count;
    state_.relaxation = std::move(next);
    // If that changes anything, the state's relay wakes this propagator again.
    return keep_candidates(home, went_deeper) ? Gecode::ES_FIX : Gecode::ES_FAILED;
  }

 private:
  bool keep_candidates(Gecode::Space& home, bool went_deeper) {
    // On a large target, the vertices far from those assigned would cost a pass over all of it at every node.
    constexpr int most_images_to_read = 1024;
    for (Vertex a = 0; a < state_.first_size(); ++a) {
      const auto candidates = state_.relaxation->candidates_of(a);
      if (candidates.size() == 1 && !state_.choose(home, a, candidates[0].image)) return false;
      if (candidates.size() <= 1 || narrowing_ == Narrowing::last_image) continue;
      const int size = state_.image_count(a);
      if (size <= candidates.size() || (went_deeper && size > most_images_to_read)) continue;
      ImageSet kept(state_.second_size());
      for (const Relaxation::Candidate& candidate : candidates) kept.insert(candidate.image);
      if (!state_.keep_images(home, a, kept)) return false;
    }
    return true;
  }

  Narrowing narrowing_;
};

}  // namespace

void post_bound(Gecode::Space& home, CostState& state, Narrowing narrowing) {
  BoundPropagator::post(home, state, narrowing);
}

}  // namespace graphmatch::internal::cheapest

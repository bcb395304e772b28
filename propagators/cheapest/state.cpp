#include <graphmatch/propagators/cheapest/state.hpp>

namespace graphmatch::internal::cheapest {
namespace {

class Relay final : public StatePropagator<Relay, MappingState> {
 public:
  Relay(Gecode::Space& home, MappingState& mappings, CostState& outer)
      : StatePropagator(home, mappings), outer_(outer) {}
  Relay(Gecode::Space& home, Relay& other) : StatePropagator(home, other), outer_(cloned(home, other.outer_)) {}

  Gecode::PropCost cost(const Gecode::Space&, const Gecode::ModEventDelta&) const override {
    return Gecode::PropCost::unary(Gecode::PropCost::HI);
  }

  Gecode::ExecStatus propagate(Gecode::Space& home, const Gecode::ModEventDelta&) override {
    if (outer_.is_recording()) {
      if (!state_.is_recording()) state_.start_recording(home);
      state_.take_touched([&](Vertex a) { outer_.touch(a); });
    }
    outer_.changed(home);
    return Gecode::ES_FIX;
  }

 private:
  CostState& outer_;
};

}  // namespace

CostState::CostState(Gecode::Space& home, MappingState& mappings, const Problem& problem)
    : MappingState(home, mappings.first_size(), mappings.second_size()), mappings_(mappings), problem_(problem) {
  home.notice(*this, Gecode::AP_DISPOSE);
  Relay::post(home, mappings, *this);
}

CostState::CostState(Gecode::Space& home, CostState& other)
    : MappingState(home, other),
      relaxation(other.relaxation),
      effort(other.effort),
      mappings_(cloned(home, other.mappings_)),
      problem_(other.problem_),
      ceiling_(other.ceiling_) {}

std::size_t CostState::dispose(Gecode::Space& home) {
  home.ignore(*this, Gecode::AP_DISPOSE);
  relaxation.reset();
  return sizeof(CostState);
}

void CostState::lower_ceiling(Gecode::Space& home, double cost) {
  ceiling_ = std::min(ceiling_, cost);
  changed(home);
}

}  // namespace graphmatch::internal::cheapest

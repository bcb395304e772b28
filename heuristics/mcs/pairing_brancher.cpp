#include <graphmatch/heuristics/branching/state_brancher.hpp>
#include <graphmatch/heuristics/mcs/pairing_brancher.hpp>

namespace graphmatch::internal::mcs {
namespace {

class PairingBrancher final : public StateBrancher<PairingBrancher, Pairing> {
 public:
  PairingBrancher(Gecode::Space& home, Pairing& state) : StateBrancher(home, state) {}
  PairingBrancher(Gecode::Space& home, PairingBrancher& other) : StateBrancher(home, other) {}

  bool status(const Gecode::Space&) const override { return state_.most_constrained != unmatched; }

  using StateBrancher::choice;
  const Gecode::Choice* choice(Gecode::Space&) override {
    const Vertex a = state_.most_constrained;
    BestImage best(state_, a);
    for (Vertex x = 0; x < state_.second_size() && !state_.context().stopped(); ++x) best.consider(x);
    return new PairChoice(*this, {a, best.image()});
  }

  Gecode::ExecStatus commit(Gecode::Space& home, const Gecode::Choice& choice, unsigned alternative) override {
    const auto& pair_choice = static_cast<const PairChoice&>(choice);
    // A vertex is left out only when it has no image to take.
    if (alternative == 1 && pair_choice.pair().second == unmatched) return Gecode::ES_FAILED;
    return pair_choice.commit(home, state_, alternative);
  }
};

}  // namespace

void post_pairing_brancher(Gecode::Space& home, Pairing& state) {
  state.lean = true;
  state.changed(home);
  PairingBrancher::post(home, state);
}

}  // namespace graphmatch::internal::mcs

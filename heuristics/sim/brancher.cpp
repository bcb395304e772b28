#include <graphmatch/heuristics/branching/state_brancher.hpp>
#include <graphmatch/heuristics/sim/brancher.hpp>

namespace graphmatch::internal::sim {
namespace {

// The relaxation gains most from spreading a split thinly over many vertices, so splits are settled first.
constexpr double split_priority = 20;

// Only breaks ties.
constexpr double preference_for_1 = 1e-3;

struct DecisionChoice final : Gecode::Choice {
  DecisionChoice(const Gecode::Brancher& brancher, const Decision& made) : Choice(brancher, 2), decision(made) {}
  Decision decision;
};

class DecisionBrancher final : public StateBrancher<DecisionBrancher, State> {
 public:
  DecisionBrancher(Gecode::Space& home, State& state) : StateBrancher(home, state) {}
  DecisionBrancher(Gecode::Space& home, DecisionBrancher& other) : StateBrancher(home, other) {}

  bool status(const Gecode::Space&) const override { return state_.open_pair().has_value(); }

  using StateBrancher::choice;
  const Gecode::Choice* choice(Gecode::Space&) override {
    const auto [a, x] = state_.open_pair().value_or(Pair{});
    Candidate best{{Decision::Kind::partner, 0, a, x}, -1};
    for (int side = 0; side < 2 && state_.has_roles(); ++side) {
      for (Vertex v = 0; v < state_.features().size(side); ++v) consider(side, v, best);
    }
    return new DecisionChoice(*this, best.decision);
  }

  Gecode::ExecStatus commit(Gecode::Space& home, const Gecode::Choice& choice, unsigned alternative) override {
    return state_.decide(home, static_cast<const DecisionChoice&>(choice).decision, alternative == 0)
               ? Gecode::ES_OK
               : Gecode::ES_FAILED;
  }

 private:
  struct Candidate {
    Decision decision;
    double merit;
  };

  // Highest for a share that both alternatives would move far. Among whole shares, 1 comes before 0.
  static double doubt(double share) { return std::max(0.0, std::min(share, 1 - share)) + preference_for_1 * share; }

  void consider(int side, Vertex v, Candidate& best) const {
    const FractionalRole role = state_.role(side, v);
    const auto reach = static_cast<double>(state_.features().ends(side, v).size());
    const auto offer = [&](Decision::Kind kind, double merit) {
      if (merit > best.merit) best = {{kind, side, v, role.partner}, merit};
    };
    const bool may_split = state_.splitting(side, v) == Splitting::open;
    if (may_split) offer(Decision::Kind::split, split_priority * reach * doubt(role.split_share));
    if (role.partner != unmatched && bits::test(state_.sole_row(side, v), role.partner) &&
        state_.partner_count(side, v) == 0) {
      offer(Decision::Kind::sole_partner, reach * doubt(role.partner_share));
    }
  }
};

}  // namespace

void post_brancher(Gecode::Space& home, State& state) { DecisionBrancher::post(home, state); }

}  // namespace graphmatch::internal::sim

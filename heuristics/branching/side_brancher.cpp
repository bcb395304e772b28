#include <graphmatch/heuristics/branching/side_brancher.hpp>
#include <graphmatch/heuristics/branching/state_brancher.hpp>
#include <graphmatch/propagators/store/side_space.hpp>

namespace graphmatch::internal {
namespace {

class SideChoice final : public Gecode::Choice {
 public:
  SideChoice(const Gecode::Brancher& brancher, const Gecode::Choice* made)
      : Choice(brancher, made->alternatives()), inner(made) {}

  std::unique_ptr<const Gecode::Choice> inner;
};

class SideBrancher final : public StateBrancher<SideBrancher, MappingState> {
 public:
  SideBrancher(Gecode::Space& home, MappingState& state) : StateBrancher(home, state) {}
  SideBrancher(Gecode::Space& home, SideBrancher& other) : StateBrancher(home, other) {}

  bool status(const Gecode::Space&) const override { return side_is_branching(state_); }

  using StateBrancher::choice;
  const Gecode::Choice* choice(Gecode::Space&) override { return new SideChoice(*this, state_.side()->choice()); }

  Gecode::ExecStatus commit(Gecode::Space& home, const Gecode::Choice& choice, unsigned alternative) override {
    state_.side()->commit(*static_cast<const SideChoice&>(choice).inner, alternative);
    state_.changed(home);
    return Gecode::ES_OK;
  }
};

}  // namespace

bool side_is_branching(const MappingState& state) {
  return state.side() != nullptr && state.side()->branches_first() && state.side()->has_choice();
}

void branch_as_the_side_space(Gecode::Space& home, MappingState& state) { SideBrancher::post(home, state); }

}  // namespace graphmatch::internal

#include <graphmatch/heuristics/branching/state_brancher.hpp>
#include <graphmatch/heuristics/iso/ordered_brancher.hpp>
#include <graphmatch/propagators/iso/ties.hpp>

namespace graphmatch::internal::iso {
namespace {

class TurnBrancher final : public StateBrancher<TurnBrancher, OrderedState> {
 public:
  TurnBrancher(Gecode::Space& home, OrderedState& state) : StateBrancher(home, state) {}
  TurnBrancher(Gecode::Space& home, TurnBrancher& other) : StateBrancher(home, other) {}

  bool status(const Gecode::Space&) const override { return !state_.turn(); }
  using StateBrancher::choice;
  const Gecode::Choice* choice(Gecode::Space&) override { return new TurnChoice(*this); }
  Gecode::ExecStatus commit(Gecode::Space& home, const Gecode::Choice&, unsigned alternative) override {
    return state_.choose_turn(home, static_cast<Turn>(alternative)) ? Gecode::ES_OK : Gecode::ES_FAILED;
  }

 private:
  struct TurnChoice final : Gecode::Choice {
    explicit TurnChoice(const Gecode::Brancher& brancher) : Choice(brancher, 2) {}
  };
};

// One alternative for each image of a start. The images are a stretch of the problem's list, or the choice's own.
struct StartChoice final : Gecode::Choice {
  StartChoice(const Gecode::Brancher& brancher, Start of, std::span<const Start> shared)
      : Choice(brancher, shared.size()), start(of), images(shared) {}
  StartChoice(const Gecode::Brancher& brancher, Start of, std::vector<Start>&& list)
      : Choice(brancher, list.size()), start(of), own(std::move(list)), images(own) {}

  Start start;
  std::vector<Start> own;
  std::span<const Start> images;
};

class StartBrancher final : public StateBrancher<StartBrancher, OrderedState> {
 public:
  StartBrancher(Gecode::Space& home, OrderedState& state) : StateBrancher(home, state) {}
  StartBrancher(Gecode::Space& home, StartBrancher& other)
      : StateBrancher(home, other), next_component_(other.next_component_), next_candidate_(other.next_candidate_) {}

  bool status(const Gecode::Space&) const override { return !state_.complete(); }

  using StateBrancher::choice;
  const Gecode::Choice* choice(Gecode::Space&) override {
    const OrderedProblem& problem = state_.problem();
    for (const Vertex a : state_.waiting()) {
      if (state_.image(a) != unmatched) return choice_round(a);
    }
    if (const std::optional<Vertex> a = constrained_vertex(state_)) {
      const OrderedProblem::Component& component = problem.component_of(*a);
      return choice_from(component, component.candidates_begin);
    }
    while (state_.traversed(problem.components()[next_component_].start.from)) ++next_component_;
    const OrderedProblem::Component& component = problem.components()[next_component_];
    next_candidate_ = first_free(std::max(next_candidate_, component.candidates_begin));
    return choice_from(component, next_candidate_);
  }

  Gecode::ExecStatus commit(Gecode::Space& home, const Gecode::Choice& choice, unsigned alternative) override {
    const auto& own = static_cast<const StartChoice&>(choice);
    const Start image = own.images[alternative];
    const bool fits = state_.choose(home, own.start.from, image.from) && state_.choose(home, own.start.to, image.to);
    return fits ? Gecode::ES_OK : Gecode::ES_FAILED;
  }

 private:
  const std::vector<Start>& candidates() const { return state_.problem().candidates(state_.turn().value()); }

  // There is one, as both graphs have the same components and traversals use them up in pairs.
  int first_free(int candidate) const {
    while (state_.taken(candidates()[candidate].from)) ++candidate;
    return candidate;
  }

  const Gecode::Choice* choice_from(const OrderedProblem::Component& component, int candidate) const {
    candidate = first_free(candidate);
    return new StartChoice(*this, component.start,
                           std::span(candidates()).subspan(candidate, component.candidates_end - candidate));
  }

  const Gecode::Choice* choice_round(Vertex a) const {
    const Rotation& first = state_.problem().first();
    const Rotation& second = state_.problem().second();
    const Vertex x = state_.image(a);
    std::vector<Start> images;
    for (Dart e = second.first_dart(x); e < second.first_dart(x + 1); ++e) images.push_back({x, second.head(e)});
    return new StartChoice(*this, {a, first.head(first.first_dart(a))}, std::move(images));
  }

  int next_component_ = 0;
  int next_candidate_ = 0;
};

}  // namespace

std::optional<Vertex> constrained_vertex(const OrderedState& state) {
  if (!state.waiting().empty()) return state.waiting().front();
  return Ties(state, state.problem().context()).find([&](Vertex a) { return !state.traversed(a); });
}

void branch_on_starts(Gecode::Space& home, OrderedState& state) {
  TurnBrancher::post(home, state);
  StartBrancher::post(home, state);
}

}  // namespace graphmatch::internal::iso

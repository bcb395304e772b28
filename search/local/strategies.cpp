#include <graphmatch/search/local/descent.hpp>
#include <graphmatch/search/local/engine.hpp>
#include <graphmatch/search/local/greedy.hpp>
#include <graphmatch/search/local/strategies.hpp>
#include <graphmatch/search/local/tabu.hpp>
#include <graphmatch/support/text/text.hpp>

namespace graphmatch::internal {
namespace local {
namespace {

// On small graphs that many tries nearly always meet the optimum, within a fraction of a second.
constexpr std::uint64_t usual_tabu_restarts = 30;

std::shared_ptr<MoveScorer> required_scorer(const Model& model, const Run& run) {
  std::shared_ptr<MoveScorer> scorer = model.scorer();
  if (!scorer) throw UsageError("the search " + in_quotes(run.options().search) + " does not go with these options");
  return scorer;
}

void refuse_enumeration(const Run& run) {
  if (!run.goal().enumeration.wants_many()) return;
  throw UsageError("the search " + in_quotes(run.options().search) + " is incomplete, so it cannot list or count");
}

// A bound that is no higher than the score to beat would answer "no" if there were no mapping yet.
void record_bound(MatchSpace& root, Run& run) {
  const double bound = root.status() == Gecode::SS_FAILED ? run.score_to_beat() : root.state().score_bound();
  if (bound > run.score_to_beat() || run.best()) run.prove_bound(bound);
}

template <class MakeWalk>
void search_incompletely(Model& model, Run& run, const MakeWalk& make_walk) {
  refuse_enumeration(run);
  std::shared_ptr<MoveScorer> scorer = required_scorer(model, run);
  const SpacePointer root = constrained_space(model, run);
  record_bound(*root, run);
  if (root->failed() || run.stopped()) return;
  Position position(std::move(scorer), &root->state(), run);
  auto walk = make_walk(position);
  follow_walk(walk, root.get(), &model, run);
  if (run.stopped() || !run.goal().optimise) return;
  root->state().changed(*root);
  record_bound(*root, run);
}

}  // namespace
}  // namespace local

void greedy_strategy(Model& model, Run& run) {
  local::search_incompletely(model, run, [&](local::Position& position) {
    return local::GreedyWalk(position, {.restarts = run.options().restarts.value_or(0)});
  });
}

void tabu_strategy(Model& model, Run& run) { tabu_with_partner(model, run, {}); }

void tabu_with_partner(Model& model, Run& run, const std::function<void(double)>& partner) {
  local::search_incompletely(model, run, [&](local::Position& position) {
    const Options& options = run.options();
    const bool uses_all_time = options.time_limit && !options.restarts;
    auto effort = uses_all_time ? local::Effort{} : local::effort_of(options, position, local::usual_tabu_restarts);
    if (partner) effort.moves /= 2;  // it takes its part of the usual time
    return local::TabuWalk(position, effort, partner);
  });
}

void greedy_dfs_strategy(Model& model, Run& run) {
  std::shared_ptr<MoveScorer> scorer = local::required_scorer(model, run);
  const SpacePointer root = constrained_space(model, run);
  if (!propagate_root(*root, run)) return run.exhausted();
  local::Position position(std::move(scorer), &root->state(), run);
  local::GreedyWalk walk(position, {.restarts = run.options().restarts.value_or(0)});
  local::follow_walk(walk, root.get(), nullptr, run);
  if (!run.stopped()) local::search_in_greedy_order(*root, walk.proposal().mapping, model, run);
}

void descent_strategy(Model& model, Run& run) {
  local::refuse_enumeration(run);
  // Propagation assumes that nothing is mismatched, so the walk is not held to the root's domains.
  local::Position position(local::required_scorer(model, run), nullptr, run);
  local::DescentWalk walk(position, local::effort_of(run.options(), position, local::DescentWalk::usual_restarts));
  if (const SpacePointer root = local::propagated_root(model, run)) {
    local::follow_walk(walk, root.get(), nullptr, run);
  }
  if (!walk.mismatch()) walk.advance();
  if (const std::optional<double> least = walk.mismatch()) run.note_mismatch(*least);
}

static_assert(Improver::most_pairs_in_a_move == local::MovePicker::most_gains_read);

struct Improver::Search {
  Search(std::shared_ptr<MoveScorer> scorer, SpacePointer propagated, Run& run)
      : root(std::move(propagated)),
        position(std::move(scorer), root ? &root->state() : nullptr, run),
        walk(position, {}) {}

  SpacePointer root;  // null when the walk needs no judge
  local::Position position;
  local::TabuWalk walk;
};

Improver::Improver(Model& model, Run& run) : model_(model), run_(run) {}

Improver::~Improver() = default;

void Improver::spend(std::uint64_t moves) {
  if (run_.stopped()) return;
  if (!search_) {
    std::shared_ptr<MoveScorer> scorer = model_.scorer();
    if (!scorer || run_.goal().enumeration.wants_many()) return;
    SpacePointer root;
    if (!run_.goal().optimise || !run_.unconstrained()) {
      root = local::propagated_root(model_, run_);
      if (!root) return;
    }
    search_ = std::make_unique<Search>(std::move(scorer), std::move(root), run_);
  }
  search_->walk.allow(moves);
  local::follow_walk(search_->walk, search_->root.get(), &model_, run_);
}

}  // namespace graphmatch::internal

#include <graphmatch/heuristics/qap/brancher.hpp>
#include <graphmatch/heuristics/scorers/scorers.hpp>
#include <graphmatch/model/qap/model.hpp>
#include <graphmatch/propagators/qap/bounds.hpp>

namespace graphmatch::internal::qap {

MappingState& QapModel::post(Gecode::Space& home) {
  if (!tables_ && Tables::fit(objective_->graphs()))
    twins_.emplace(tables_.emplace(*objective_, context_.cancellation()));
  State& state = *new (home) State(home, *objective_);
  tables_ ? post_relaxation_bound(home, state, *tables_, context_) : post_plain_bound(home, state, context_);
  return state;
}

void QapModel::branch(Gecode::Space& home, MappingState& state) {
  post_brancher(home, static_cast<State&>(state), twins_ && objective_->faithful() ? &*twins_ : nullptr, context_);
}

void QapModel::find_symmetries() {
  if (twins_ && objective_->faithful()) twins_->look_further(context_.cancellation());
}

std::shared_ptr<MoveScorer> QapModel::scorer() const {
  const Objective& objective = *objective_;
  return assignment_scorer(
      objective.graphs(), {.constant = objective.score(0),
                           .vertices =
                               [&objective](Vertex a, Vertex x) {
                                 const Gain gain = objective.vertex_gain(a, x);
                                 return is_barred(gain) ? no_move : objective.value(gain);
                               },
                           .edges = [&objective](Edge e, Edge f) { return objective.value(objective.edge_gain(e, f)); },
                           .total = objective.bijective()});
}

}  // namespace graphmatch::internal::qap

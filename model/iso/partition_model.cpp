#include <graphmatch/heuristics/iso/partition_brancher.hpp>
#include <graphmatch/heuristics/scorers/scorers.hpp>
#include <graphmatch/model/iso/partition_model.hpp>
#include <graphmatch/propagators/iso/parity.hpp>
#include <graphmatch/propagators/iso/refinement.hpp>

namespace graphmatch::internal::iso {

MappingState& PartitionModel::post(Gecode::Space& home) {
  auto& state = *new (home) PartitionState(home, problem_);
  post_refinement(home, state, Invariants::cheap);
  post_parity(home, state, failures_of_short_search);
  return state;
}

void PartitionModel::branch(Gecode::Space& home, MappingState& state) {
  branch_on_cells(home, static_cast<PartitionState&>(state));
}

// The model judges each proposal, and between isomorphic graphs a bijection that keeps the edges is induced.
std::shared_ptr<MoveScorer> PartitionModel::scorer() const { return embedding_scorer(problem_.graphs(), false); }

}  // namespace graphmatch::internal::iso

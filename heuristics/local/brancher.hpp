#pragma once

#include <graphmatch/heuristics/local/walk.hpp>
#include <graphmatch/propagators/store/mapping_state.hpp>

namespace graphmatch::internal::local {

/// What the spaces of one sequential engine share. It must outlive them.
struct Guidance {
  /// Proposes whole mappings.
  Walk* walk = nullptr;
  /// Ranks single pairs. With none, a proposal that fails is followed by the next.
  std::shared_ptr<MoveScorer> ranker;
  /// Whether to branch on pairs even when the walk has nothing to propose.
  bool complete = false;
  /// Has the last proposal made once more, in place of the next.
  bool repeats_proposal = false;
  std::uint64_t proposals_made = 0;
};

/// The first alternative commits the walk's next proposal, for the propagators to judge. The second branches on pairs
/// (choose, else exclude): first the proposal's, then in the greedy order. That part of the tree is complete.
void post_local_brancher(Gecode::Space& home, MappingState& state, Guidance& guidance, const Context& context);

}  // namespace graphmatch::internal::local

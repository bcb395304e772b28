#pragma once

#include <graphmatch/heuristics/local/brancher.hpp>
#include <graphmatch/search/engines/engines.hpp>

/// How the proposals of a walk reach a run.
namespace graphmatch::internal::local {

/// The greedy order excludes one pair a level, so its trees are deep.
inline constexpr unsigned copy_distance = 8;

/// Null if propagation fails, from which an incomplete search concludes nothing.
SpacePointer propagated_root(Model& model, const Run& run);
/// A copy of the root with the local brancher. The model's own is left out: its dominance rules could reject a
/// proposal.
SpacePointer guided_space(const MatchSpace& root, Guidance& guidance, const Run& run);

/// Guidance that repairs failed proposals, if any can fail.
Guidance guidance_for(Walk& walk, const Model& model, const Run& run);
/// Has the model judge each proposal under Gecode's restart engine, until the walk ends.
void search_with_restarts(const MatchSpace& root, Guidance guidance, Run& run);

/// Passes the walk's last solution straight to the checker, for a run that asks nothing that the walk does not know.
void offer_proposal(const Walk& walk, Run& run);

/// Does so for a run that has stopped, if it asks no more than that: the model can no longer judge the last proposal.
void rescue_proposal(const Walk& walk, Run& run);

}  // namespace graphmatch::internal::local

#pragma once

#include <graphmatch/heuristics/align/instance.hpp>
#include <graphmatch/propagators/side/condition_index.hpp>

namespace graphmatch::internal::align {

/// Answers for the side constraints that tie vertices together: conditions, orders and a user's Gecode constraints.
/// Those on single vertices are part of the instance.
class Guard {
 public:
  Guard(Job& job, const SideRules& rules);

  /// Whether there are any such constraints.
  static bool is_needed(const SideRules& rules, bool has_extension);

  bool accepts(const Images& images);
  /// The same, for a mapping that was accepted before these two vertices moved. The second may be `unmatched`.
  bool accepts_move(const Images& images, Vertex a, Vertex b);
  /// Makes a mapping acceptable, and keeps as many of its best pairs as it can. False if a few dives do not manage it.
  bool repair(Images& images);

 private:
  class Dive;

  bool in_space(Vertex a) const { return root_ && root_->in_scope(a); }
  bool meets_conditions(const Images& images, Vertex a);
  bool space_accepts(const Images& images);
  /// A copy of the space with these vertices' images, or null if it fails.
  std::unique_ptr<SideSpace> told(const SideSpace& space, std::span<const Vertex> vertices, const Images& images);

  Job& job_;
  const ConditionIndex conditions_;
  std::unique_ptr<SideSpace> root_;  // null without Gecode constraints
  std::vector<Vertex> scope_;
};

}  // namespace graphmatch::internal::align

#pragma once

#include <graphmatch/heuristics/scorers/move_scorer.hpp>
#include <graphmatch/propagators/store/context.hpp>
#include <graphmatch/propagators/store/side_space.hpp>

namespace graphmatch::internal::local {

/// Whether a mapping is all that there will be, or its vertices may yet get more partners.
enum class Extent : std::uint8_t { part, whole };

/// Asks a user's Gecode constraints about a scorer's mapping, and about the moves from it.
class SideGuard {
 public:
  /// `root` is propagated, and stands for the whole problem.
  SideGuard(std::unique_ptr<SideSpace> root, const MoveScorer& scorer, const Context& context)
      : root_(std::move(root)), work_of_a_space_(root_->work()), scorer_(scorer), context_(context) {}

  /// Whether the constraints can see any of these pairs.
  bool sees(const Mapping& flips) const;
  /// The side space, propagated for the mapping that the flips lead to. Null if it fails.
  std::unique_ptr<SideSpace> after(const Mapping& flips, Extent extent);
  /// Whether a space that has been told the mapping as a part also accepts it as the whole.
  bool accepts_as_whole(const SideSpace& told);
  /// Also demands a better value of the space's own objective, if it has one.
  bool propagate(SideSpace& space);

  /// In nanoseconds as SideSpace::work() guesses them: one clone and propagation, and all so far.
  std::uint64_t work_of_a_space() const { return work_of_a_space_; }
  std::uint64_t work = 0;

 private:
  void tell(SideSpace& space, const Mapping& flips, Extent extent);

  std::unique_ptr<SideSpace> root_;
  std::uint64_t work_of_a_space_;
  const MoveScorer& scorer_;
  const Context& context_;
  std::vector<Vertex> images_;
};

}  // namespace graphmatch::internal::local

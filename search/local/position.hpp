#pragma once

#include <graphmatch/propagators/side/condition_index.hpp>
#include <graphmatch/search/local/side_guard.hpp>
#include <graphmatch/support/numbers/random.hpp>

#include <cmath>
#include <optional>

namespace graphmatch::internal::local {

struct Move {
  double gain = no_move;
  /// Removals first. Empty if there is no move.
  Mapping flips;
};

/// Where a walk stands: a scorer's mapping, and the moves from it that the side constraints leave open.
class Position {
 public:
  /// Starts at the pinned pairs. `root` is the propagated state that stands for the whole problem. Without one the
  /// context's rules are read directly, and a pin that shares a vertex with an earlier one is passed over.
  Position(std::shared_ptr<MoveScorer> scorer, const MappingState* root, Context& context);

  MoveScorer& scorer() const { return *scorer_; }
  Context& context() const { return context_; }
  Random& random() { return random_; }
  /// Null without Gecode constraints.
  SideGuard* guard() { return guard_ ? &*guard_ : nullptr; }
  int rows() const { return static_cast<int>(open_.size()); }
  int columns() const { return static_cast<int>(row_.size()); }
  std::uint64_t pair_count() const { return open_.size() * row_.size(); }

  /// The gains of a's moves; no_move for pairs that are pinned or ruled out. Valid until the next call.
  std::span<double> gains(Vertex a);
  /// Works a move out, given its entry in gains(). False if it would break a constraint other than Gecode's.
  bool plan(Pair pair, double gain, Move& move);
  /// Whether the Gecode constraints accept a planned move. It costs a propagation if they can see it.
  bool admits(const Move& move, Extent extent) {
    return !guard_ || !guard_->sees(move.flips) || guard_->after(move.flips, extent) != nullptr;
  }
  /// Whether they accept the mapping as it is.
  bool is_admitted() { return !guard_ || guard_->after({}, Extent::whole) != nullptr; }
  void make(const Move& move);

  /// Whether a sorted mapping has the pinned pairs, and none that is ruled out.
  bool may_become(const Mapping& target);
  /// Goes to a sorted mapping. On dense graphs that takes as long as a dive, so a stop may leave it stranded.
  void become(const Mapping& target) { stranded_ = !scorer_->become(target, context_.cancellation()) || stranded_; }
  /// Whether the mapping is one that no move led to, and that may break any rule.
  bool stranded() const { return stranded_; }
  /// Removes all but the pinned pairs.
  void clear() { become(pins_); }
  const Mapping& pins() const { return pins_; }
  /// Whether the one score is higher than the other by more than rounding could explain.
  bool exceeds(double score, double other) const {
    constexpr double rounding = 1e-12;  // of sums that have been kept up over millions of moves
    return score - other > rounding * std::max(std::abs(score), std::abs(empty_score_));
  }

 private:
  const bits::Word* open_images(Vertex a);
  bool is_open(Pair pair) { return bits::test(open_images(pair.first), pair.second); }
  bool holds_after(const SideConstraints::Condition& condition, const Mapping& flips, std::size_t known);

  std::shared_ptr<MoveScorer> scorer_;
  const MappingState* root_;
  Context& context_;
  const ConditionIndex conditions_;
  std::optional<SideGuard> guard_;
  Random random_;
  bool restricted_;
  bool stranded_ = false;
  double empty_score_;
  Mapping pins_;
  std::vector<std::vector<bits::Word>> open_;  // by vertex, the pairs that may be flipped; filled when first needed
  std::vector<double> row_;
  std::vector<Vertex> arguments_;  // of a condition
};

}  // namespace graphmatch::internal::local

#pragma once

#include <graphmatch/heuristics/scorers/move_scorer.hpp>
#include <graphmatch/propagators/store/context.hpp>
#include <graphmatch/support/bits/bits.hpp>
#include <graphmatch/support/numbers/random.hpp>

#include <cmath>
#include <memory>

namespace graphmatch::internal {
class MappingState;
}

namespace graphmatch::internal::local {

struct Move {
  double gain = no_move;
  /// Removals first. Empty if there is no move.
  Mapping flips;
};

/// Where a walk stands: a scorer's mapping, and the moves from it that the constraints leave open.
class Position {
 public:
  /// Starts at the pinned pairs. `root` is the propagated state that stands for the whole problem. Without one the
  /// side constraints are read directly, and a pin that shares a vertex with an earlier one is passed over.
  Position(std::shared_ptr<MoveScorer> scorer, const MappingState* root, const SideConstraints& constraints,
           Context& context);

  MoveScorer& scorer() const { return *scorer_; }
  Context& context() const { return context_; }
  Random& random() { return random_; }
  int rows() const { return static_cast<int>(open_.size()); }
  int columns() const { return static_cast<int>(row_.size()); }
  std::uint64_t pair_count() const { return open_.size() * row_.size(); }

  /// The gains of a's moves; no_move for pairs that are pinned or ruled out. Valid until the next call.
  std::span<double> gains(Vertex a);
  /// Works a move out, given its entry in gains(). False if it would break a constraint.
  bool plan(Pair pair, double gain, Move& move);
  void make(const Move& move);
  /// Goes to a sorted mapping. On dense graphs that takes as long as a dive, so a stop may leave it stranded.
  void become(const Mapping& target) { stranded_ = !scorer_->become(target, context_.cancellation()) || stranded_; }
  /// Whether the mapping is one that no move led to, and that may break any rule.
  bool stranded() const { return stranded_; }
  /// Removes all but the pinned pairs.
  void clear() { become(pins_); }
  const Mapping& pins() const { return pins_; }
  /// Whether the one score is higher than the other by more than rounding could explain.
  bool exceeds(double score, double other) const {
    return score - other > 1e-12 * std::max(std::abs(score), std::abs(empty_score_));
  }

 private:
  const bits::Word* open_images(Vertex a);
  void apply_side_constraints(Vertex a, std::vector<bits::Word>& images) const;
  bool keeps_order(const Mapping& flips) const;

  std::shared_ptr<MoveScorer> scorer_;
  const MappingState* root_;
  const SideConstraints& constraints_;
  Context& context_;
  Random random_;
  bool restricted_;
  bool stranded_ = false;
  double empty_score_;
  Mapping pins_;
  std::vector<std::vector<bits::Word>> open_;  // by vertex, the pairs that may be flipped; filled when first needed
  std::vector<double> row_;
};

/// Finds the best move: among all on small graphs, and on large ones among those of the next few vertices in turn.
class MovePicker {
 public:
  explicit MovePicker(Position& position);

  /// How many calls of pick() it takes to see every move.
  int turns_per_sweep() const { return (position_.rows() + window_ - 1) / window_; }
  /// About how many gains a call reads.
  static std::uint64_t cost(const Position& position);

  /// Breaks ties at random. `accepts(pair, gain)` is asked of each move's own pair and of any other pair that it adds.
  template <class Accepts>
  const Move& pick(const Accepts& accepts) {
    best_.gain = std::numeric_limits<double>::lowest();
    best_.flips.clear();
    ties_ = 0;
    for (int i = 0; i < std::min(window_, position_.rows()) && !position_.context().stopped(); ++i) {
      next_ = next_ + 1 < position_.rows() ? next_ + 1 : 0;
      const std::span<const double> row = position_.gains(next_);
      for (Vertex x = 0; x < std::ssize(row); ++x) {
        if (row[x] >= best_.gain && accepts({next_, x}, row[x])) consider({next_, x}, row[x], accepts);
      }
    }
    return best_;
  }

 private:
  template <class Accepts>
  void consider(Pair pair, double gain, const Accepts& accepts) {
    // A tie is drawn before it is worked out, since most lose the draw.
    if (gain == best_.gain && position_.random().below(++ties_) != 0) return;
    if (position_.context().stopped() || !position_.plan(pair, gain, candidate_) || candidate_.gain < best_.gain)
      return;
    for (const Pair flip : candidate_.flips) {
      if (!accepts(flip, candidate_.gain) && !position_.scorer().holds(flip)) return;
    }
    if (candidate_.gain > best_.gain) {
      ties_ = 1;
    } else if (gain > best_.gain && position_.random().below(++ties_) != 0) {
      return;
    }
    std::swap(best_, candidate_);
  }

  Position& position_;
  int window_;
  Vertex next_ = -1;
  Move best_;
  Move candidate_;
  int ties_ = 0;
};

}  // namespace graphmatch::internal::local

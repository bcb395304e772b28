#pragma once

#include <graphmatch/search/local/move_picker.hpp>
#include <graphmatch/search/options.hpp>

namespace graphmatch::internal::local {

/// How long a walk may go on.
struct Effort {
  static constexpr std::uint64_t unlimited = std::numeric_limits<std::uint64_t>::max();
  std::uint64_t restarts = unlimited;
  std::uint64_t moves = unlimited;
};

/// The restarts that the user asked for; or else the usual number, cut short after a second or two of work.
inline Effort effort_of(const Options& options, const Position& position, std::uint64_t usual_restarts) {
  constexpr std::uint64_t usual_gains_read = 400'000'000;
  if (options.restarts) return {.restarts = *options.restarts};
  return {.restarts = usual_restarts, .moves = 1 + usual_gains_read / (1 + MovePicker::cost(position))};
}

struct Proposal {
  Mapping mapping;
  double score = no_move;
  /// If not, the mapping is only a hint.
  bool is_solution = false;
};

/// A local search, which pauses at each mapping that it has to offer.
class Walk {
 public:
  Walk(Position& position, Effort effort) : position_(position), effort_(effort) {}
  virtual ~Walk() = default;

  /// Walks on to the next mapping that would beat the run's best. False if the effort is spent or the run stops first.
  virtual bool advance() = 0;
  /// The last such mapping.
  const Proposal& proposal() const { return proposal_; }
  /// Tells the walk of a solution that was found elsewhere, which it may go on from.
  virtual void adopt(const Mapping& /*mapping*/, double /*score*/) {}

 protected:
  bool may_move() const { return effort_.moves > 0 && !position_.context().stopped(); }
  /// A guess, in nanoseconds.
  std::uint64_t work_of_a_move() const {
    constexpr std::uint64_t nanoseconds_a_gain = 6;
    return nanoseconds_a_gain * (1 + MovePicker::cost(position_));
  }
  /// Counts a move, and more for the time that Gecode constraints have taken.
  void count_move() {
    std::uint64_t moves = 1;
    if (SideGuard* guard = position_.guard()) {
      moves += guard->work / work_of_a_move();
      guard->work %= work_of_a_move();
    }
    effort_.moves -= std::min(moves, effort_.moves);
  }
  /// Counts a try, if the effort allows one more.
  bool start_try() { return tries_ <= effort_.restarts && !position_.context().stopped() && ++tries_ > 0; }
  /// Makes the current mapping the proposal if it beats the run's best.
  bool propose() {
    const MoveScorer& scorer = position_.scorer();
    if (position_.stranded() || scorer.score() <= position_.context().score_to_beat()) return false;
    proposal_ = {scorer.mapping(), scorer.score(), scorer.is_solution() && position_.is_admitted()};
    return true;
  }

  Position& position_;
  Effort effort_;
  std::uint64_t tries_ = 0;

 private:
  Proposal proposal_;
};

}  // namespace graphmatch::internal::local

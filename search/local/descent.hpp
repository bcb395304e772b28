#pragma once

#include <graphmatch/search/local/walk.hpp>

namespace graphmatch::internal::local {

/// Cicirello's gradient descent, on an embedding_scorer(). Each try starts from a random total mapping and makes the
/// best swap until all lose, or too many in a row have gained nothing. It proposes only solutions.
class DescentWalk final : public Walk {
 public:
  /// A try is short, and ends in a local optimum that depends much on its start.
  static constexpr std::uint64_t usual_restarts = 100;

  DescentWalk(Position& position, Effort effort) : Walk(position, effort), picker_(position) {}

  bool advance() override;
  /// The least mismatch H* so far, once a try has its random mapping.
  std::optional<double> mismatch() const;

 private:
  void start_at_random();
  void descend();

  MovePicker picker_;
  double best_score_ = no_move;
};

}  // namespace graphmatch::internal::local

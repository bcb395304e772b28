#pragma once

#include <graphmatch/search/local/walk.hpp>

namespace graphmatch::internal::local {

/// Champin and Solnon's greedy algorithm, from the current mapping. It adds the pair with the highest gain, then the
/// highest look-ahead, then at random, until that pair has neither or `patience` additions in a row have led to no
/// better mapping. It leaves the position at the best mapping on the way.
///
/// Gecode constraints are propagated after each pair, so it adds only pairs that they leave, those that they force
/// first. It goes on until they accept a mapping, and if none is found soon it leaves one that they allow as a part.
void dive(Position& position, int patience);

/// The patience of a dive from the start.
int full_patience(const Position& position);

/// One dive a try.
class GreedyWalk final : public Walk {
 public:
  using Walk::Walk;
  bool advance() override;
};

}  // namespace graphmatch::internal::local

#pragma once

#include <memory>

namespace Gecode {
class Space;
}

namespace graphmatch::internal {

class MappingState;
class MoveScorer;

/// One problem on one pair of graphs, as constraints and a brancher. It owns the read-only data that spaces point to,
/// and so outlives them. It can be posted many times, into our space or into a user's.
class Model {
 public:
  virtual ~Model() = default;

  /// Makes the state and posts the propagators, which alone define the solutions: any order of choose() and exclude()
  /// is judged rightly. May fail the space, and may throw Cancelled.
  virtual MappingState& post(Gecode::Space& home) = 0;
  /// Posts the problem's own complete brancher on a state that post() made.
  virtual void branch(Gecode::Space& home, MappingState& state) = 0;
  /// A new scorer at the empty mapping, for local search; null if the problem has none.
  virtual std::shared_ptr<MoveScorer> scorer() const { return nullptr; }
};

}  // namespace graphmatch::internal

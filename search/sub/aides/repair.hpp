#pragma once

#include <graphmatch/heuristics/sub/weighting.hpp>
#include <graphmatch/search/run/run.hpp>

namespace graphmatch::internal::sub {

/// Looks for one occurrence by local search, beside the complete searches. Constraints on single vertices are part of
/// the network. When other side constraints reject a mapping, a pair that is to blame is banned for a while.
class Repair {
 public:
  /// The network must outlive this object.
  Repair(const Network& network, Run& run) : network_(network), run_(run) {}

  /// Goes on for about that much work, less what earlier calls took beyond theirs. It starts once it has been given
  /// enough to set itself up.
  void advance(double work);
  /// From 0 to 1: the nearer that it has come to an occurrence, the more time it deserves.
  double promise() const;

 private:
  void offer();
  Vertex culprit(Mapping mapping);

  const Network& network_;
  Run& run_;
  double preparation_ = Weighting::preparation(network_);
  double allowed_ = 0;
  Random random_{run_.seed()};
  std::optional<Weighting> search_;
};

}  // namespace graphmatch::internal::sub

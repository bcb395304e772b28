#pragma once

#include <graphmatch/propagators/sub/store/state.hpp>
#include <graphmatch/search/sub/plan.hpp>

namespace graphmatch::internal::sub {

/// One level of the path on which a search in place was paused.
struct Step {
  Vertex vertex;
  /// The open vertices that are exchangeable with it: what is done with for the one is done with for all.
  std::vector<Vertex> twins;
  /// The images whose subtrees are finished.
  std::vector<Vertex> done;
  /// The image whose subtree is under way; Node::open at the last level.
  Vertex image;
  /// The number of images that have not been started.
  int waiting;
};

struct Allowance {
  std::uint64_t work = std::numeric_limits<std::uint64_t>::max();
  std::uint64_t failures = std::numeric_limits<std::uint64_t>::max();
};

struct SubtreeReport {
  /// Empty if the subtree is finished, or the run is stopped.
  std::vector<Step> path;
  Count solutions;
};

/// Searches below a propagated node without cloning it, with the filters that its propagators run, and leaves the node
/// as it was. The side space is heeded through a Referee. `set_apart` is empty, or marks the vertices that are no
/// longer exchangeable with their twins.
SubtreeReport search_subtree(const State& state, const Plan& plan, const std::vector<bool>& set_apart,
                             Allowance allowance);

}  // namespace graphmatch::internal::sub

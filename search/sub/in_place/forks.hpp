#pragma once

#include <graphmatch/propagators/sub/store/state.hpp>
#include <graphmatch/search/engines/engines.hpp>
#include <graphmatch/search/sub/in_place/core_scan.hpp>
#include <graphmatch/search/sub/plan.hpp>

/// The subtree engines of a subgraph search. The plan must outlive the spaces.
namespace graphmatch::internal::sub {

/// Where a node stands in the search of one plan.
struct Place final : Bookmark {
  /// The node's estimated part of the whole tree.
  double share = 1;
  /// When counting with twins, by vertex: whether it has lost images that its twins have not, and how many subtrees
  /// its image stands for.
  std::vector<bool> set_apart;
  std::vector<int> factors;
  /// With a core: what is left of its scan, until an embedding is taken.
  std::optional<ScanPlace> scan = ScanPlace();

  static const Place& of(const MatchSpace& space) {
    static const Place root;
    return space.bookmark ? static_cast<const Place&>(*space.bookmark) : root;
  }
};

/// Searches the node's subtree for about a millisecond, and forks on what is then left of it. With Plan::learning it
/// restarts instead, and its one way on keeps what was learned.
std::unique_ptr<const Fork> search_subtree_and_fork(MatchSpace& space, const Plan& plan);

/// Scans for the next embedding of Plan::core, and forks on that and on the rest of the scan.
std::unique_ptr<const Fork> scan_core_and_fork(MatchSpace& space, const Plan& plan);

/// Whichever of the two is due at the node.
inline std::unique_ptr<const Fork> search_in_place(MatchSpace& space, const Plan& plan) {
  const bool scans = plan.core != nullptr && Place::of(space).scan;
  return scans ? scan_core_and_fork(space, plan) : search_subtree_and_fork(space, plan);
}

}  // namespace graphmatch::internal::sub

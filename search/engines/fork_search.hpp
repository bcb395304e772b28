#pragma once

#include <graphmatch/search/engines/engines.hpp>

#include <condition_variable>
#include <mutex>

namespace graphmatch::internal {

/// Depth-first search over Gecode spaces, which lets a SubtreeEngine work at each. On several threads, a busy one gives
/// its shallowest open branch to an idle one. Gecode's own parallel engine has idle threads take work under a lock that
/// a busy thread holds for a whole node, so they would starve while a subtree is searched in place.
class ForkSearch {
 public:
  ForkSearch(SpacePointer root, Run& run, const RunStop& stop, const DepthFirstSettings& settings);
  ~ForkSearch();

  /// Searches on until the stop is due. True when the tree is exhausted and the run was not stopped.
  bool explore();

 private:
  class Path;

  void work(Path& path);
  bool wait_for_work(Path& path);
  void share_work(Path& path);

  Run& run_;
  const RunStop& stop_;
  SubtreeEngine in_place_;
  std::vector<std::unique_ptr<Path>> paths_;

  std::mutex mutex_;
  std::condition_variable changed_;
  std::vector<SpacePointer> shared_;
  int idle_ = 0;
  bool ending_ = false;
  std::atomic<int> wanted_ = 0;  // idle threads less shared spaces
};

}  // namespace graphmatch::internal

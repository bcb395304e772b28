#pragma once

#include <graphmatch/propagators/counting/ranked_target.hpp>
#include <graphmatch/support/cancellation.hpp>
#include <graphmatch/support/numbers/count.hpp>

#include <functional>

namespace graphmatch::internal::counting {

__extension__ using Wide = unsigned __int128;

Count count_of(Wide value);

/// How an engine runs.
struct Workers {
  const Cancellation& stop;
  int threads = 1;
  /// If given, it is told now and then which share of the items has been handed out.
  std::function<void(double)> progress = {};

  /// Calls `task(worker, item)` for the items 0 to count - 1, each once, and then `rest(worker)` after each few.
  /// Workers count from 0 and have a thread each. It returns early once `stop` is requested, and rethrows what a task
  /// threw.
  void share_out(int count, const std::function<void(int worker, int item)>& task,
                 const std::function<void(int worker)>& rest = {}) const;
  /// Likewise for the ranks below `count`. It goes down them in several passes, so that the long tasks at the hubs are
  /// not left to the end, and progress is steady.
  void share_out_ranks(int count, const std::function<void(int worker, Vertex rank)>& task,
                       const std::function<void(int worker)>& rest) const;
};

/// One of the parts that a count is split into. Each engine deals the images of its first vertex round the parts.
struct Shard {
  /// From 0.
  int index = 0;
  int count = 1;

  bool holds(Vertex x) const { return count == 1 || x % count == index; }
};

/// Takes mappings as they are counted, and the nodes that they took, from any thread.
using Report = std::function<void(const Count& mappings, std::uint64_t nodes)>;

}  // namespace graphmatch::internal::counting

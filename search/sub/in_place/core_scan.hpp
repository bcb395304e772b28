#pragma once

#include <graphmatch/propagators/sub/core.hpp>

namespace graphmatch::internal::sub {

/// A part of a scan's tree that is still to do.
struct ScanPlace {
  /// For each of the first members, how many of its images have been started.
  std::vector<int> started = {0};
  /// So many members keep the image that they have.
  int fixed = 0;
};

struct ScanReport {
  /// By member; empty if none was found.
  std::vector<Vertex> embedding;
  /// What is left, in order. It comes in two parts if it can, so that another thread may take the second.
  std::vector<ScanPlace> rest;
  /// The estimated part of the whole tree that this call has finished.
  double progress = 0;
  std::uint64_t nodes = 0;
  std::uint64_t work = 0;
};

/// Seeks the next embedding from `place` on, for about that much work.
ScanReport scan_core(const Network& network, const Core& core, const ScanPlace& place, std::uint64_t work);

}  // namespace graphmatch::internal::sub

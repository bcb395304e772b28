#pragma once

#include <graphmatch/propagators/sub/network/network.hpp>

namespace graphmatch::internal::sub {

/// A connected piece of the pattern in a fixed order. Every solution holds an embedding of it. Where such embeddings
/// are rare, a scan for them is far cheaper than a search that narrows the domains of the whole pattern at each step.
class Core {
 public:
  /// `first_images` are the candidates of the first vertex, in the order to try them. Each later vertex has a
  /// neighbour before it. The mapping must be injective.
  Core(const Network& network, const std::vector<Vertex>& vertices, std::vector<Vertex> first_images);

  /// The image lies in, or outside, an earlier member's row of a relation.
  struct Tie {
    int member;
    int relation;
    bool outside;
  };
  struct Member {
    Vertex vertex;
    /// In the order of members.
    std::vector<Tie> ties;
    /// Those of the ties that stand for the pattern's edges and missing opposite arcs.
    std::vector<Tie> near_ties;
    int earlier_neighbours = 0;
  };

  int size() const { return static_cast<int>(members.size()); }

  std::vector<Member> members;
  std::vector<Vertex> first_images;
  /// By member, its candidates, as long as the network's sets.
  bits::Matrix candidates;
};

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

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

}  // namespace graphmatch::internal::sub

#pragma once

#include <graphmatch/instances/graph.hpp>
#include <graphmatch/search/sub/aides/scan_team.hpp>
#include <graphmatch/support/bits/bits.hpp>

namespace graphmatch::internal::sub {

/// Branch and bound for a clique whose first vertex is given. It copies the few vertices that can follow
/// into short bitsets of their own, and bounds each node by colours.
class CliqueScan final : public RootedScan {
 public:
  /// `later` gives each vertex its neighbours that come after it in some order, and must outlive this object. The
  /// size is at least 2.
  CliqueScan(const Adjacency& later, int size);

  void start(Vertex first) override;
  bool advance_to(std::uint64_t work) override;
  std::vector<Vertex> images() const override;

 private:
  template <int Words>
  class Kernel;

  const Adjacency& later_;
  int size_;
  Vertex first_ = 0;
  std::vector<Vertex> members_;  // those that can follow, by falling degree among them
  std::vector<int> numbers_;     // by vertex, its place there; all -1 between uses
  bits::Matrix rows_;
  bits::Matrix candidates_;  // by depth
  bits::Matrix branches_;    // by depth, some candidates without which the others hold no clique that is large enough
  bits::Matrix colours_;
  std::vector<int> path_;
  bool is_coloured_ = false;
};

}  // namespace graphmatch::internal::sub

#pragma once

#include <graphmatch/propagators/mcs/classes/vertex_set.hpp>

#include <unordered_set>

namespace graphmatch::internal::mcs {

/// Branch and bound for large sets of vertices that hold no core; what they leave out is a hitting set of the cores.
/// New cores and a higher size only rule more out, so one pass through its tree serves for all of them.
class CoreFreeSets {
 public:
  using Subset = VertexSet<1>;
  enum class Outcome : std::uint8_t { paused, found, exhausted };

  explicit CoreFreeSets(Subset all) : frames_{{Subset::none(), all, 1}} {}

  void add_core(Subset core);
  /// Takes one step towards a set of at least that size. It finds the same one again until that is ruled out.
  Outcome step(int size);
  Subset found() const { return frames_.back().kept | frames_.back().open; }

  std::size_t core_count() const { return cores_.size(); }
  /// The part of the tree that is done, if all branches were equally large.
  double progress() const { return progress_; }
  /// In steps of about a nanosecond.
  std::uint64_t work() const { return work_; }

 private:
  // Cores are sorted by their open vertices up to this number; larger ones say little, in any order.
  static constexpr int largest_rank = 8;

  struct Frame {
    Subset kept;
    Subset open;
    double share;
    /// The cores that no vertex has left so far, of the first `known`.
    std::vector<Subset> cores = {};
    std::size_t known = 0;
  };

  bool propagate(Frame& frame, int size);
  int most_wanted_vertex() const;

  std::vector<Subset> cores_;
  std::unordered_set<bits::Word> seen_;
  std::vector<Frame> frames_;
  std::array<std::vector<Subset>, largest_rank + 1> by_size_;  // the open vertices of the last frame's cores
  double progress_ = 0;
  std::uint64_t work_ = 0;
};

}  // namespace graphmatch::internal::mcs

#pragma once

#include <graphmatch/propagators/side/referee.hpp>
#include <graphmatch/propagators/sub/store/state.hpp>

namespace graphmatch::internal::sub {

/// Shows the nodes of a search in place to a Referee, and brings what it rules out back into their domains.
/// A *depth* counts the vertices that were assigned since the search began.
class SideCheck {
 public:
  /// The state has a side space.
  SideCheck(const State& state, const DomainsBase& domains);

  /// Whether a review is worth its cost at a node that was reached when the work stood at that.
  bool is_due(std::uint64_t reached) const {
    return domains_.workspace.work >= std::max(reached, last_review_) + referee_.patience();
  }
  /// Empty if the side space accepts the node; otherwise the least depth at which it rejects the path.
  std::optional<int> review() { return review({}); }
  /// Likewise, but the side space also sees the node's small domains, and narrows the active ones.
  std::optional<int> review_and_narrow();

  /// Call it when the vertex at this depth is about to get another image.
  void retreat(int depth) { referee_.retreat(depth); }
  /// Moves the images that are not known to be ruled out to the front, in order, and returns their number.
  int sift(Vertex a, std::span<Vertex> images) const;
  /// An open vertex whose images must be reviewed one by one, or Node::open.
  Vertex vertex_in_doubt() const;

 private:
  std::optional<int> review(const Referee::Mirror& mirror);

  DomainsBase domains_;
  Referee referee_;
  int assigned_before_;
  std::vector<Pair> path_;
  std::uint64_t last_review_ = 0;
};

}  // namespace graphmatch::internal::sub

#pragma once

#include <numeric>
#include <vector>

namespace graphmatch::internal {

/// Disjoint sets of the numbers from 0.
class DisjointSets {
 public:
  explicit DisjointSets(std::size_t count) : parents_(count) { std::iota(parents_.begin(), parents_.end(), 0); }

  int find(int member) {
    while (parents_[member] != member) member = parents_[member] = parents_[parents_[member]];
    return member;
  }
  /// The set keeps the name that `kept` has. False if they were one already.
  bool unite(int member, int kept) {
    member = find(member);
    kept = find(kept);
    parents_[member] = kept;
    return member != kept;
  }
  /// For a member whose whole set is being taken apart.
  void isolate(int member) { parents_[member] = member; }

 private:
  std::vector<int> parents_;
};

}  // namespace graphmatch::internal

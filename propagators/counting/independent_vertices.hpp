#pragma once

#include <graphmatch/propagators/counting/candidate_lists.hpp>

#include <optional>

namespace graphmatch::internal::counting {

/// Counts the ways to give the open vertices different images from their lists, when nothing else binds them.
class IndependentVertices {
 public:
  explicit IndependentVertices(int target_size) : users_(target_size, 0) {}

  /// Looks at the lists of all open vertices, which are active.
  void survey(CandidateLists& lists);
  /// At most the number of ways, and quick.
  double lower_bound() const;
  /// The number of ways, unless the lists overlap in too many ways.
  std::optional<Count> ways(std::uint64_t& work) const;

 private:
  // The images that exactly these vertices have.
  struct Region {
    PatternSet users;
    int size;
  };

  std::optional<Count> ways_of_cluster(PatternSet cluster, std::uint64_t& work) const;
  std::uint64_t include_and_exclude(PatternSet cluster) const;
  std::optional<Count> deal_to_groups(PatternSet cluster, std::uint64_t& work) const;

  PatternSet open_ = 0;
  std::array<int, most_pattern_vertices> sizes_{};
  std::array<PatternSet, most_pattern_vertices> rivals_{};  // those that share an image with it, and itself
  std::vector<Region> regions_;                             // with at least two users
  std::vector<PatternSet> users_;                           // by target vertex; all 0 between uses
  std::vector<Vertex> shared_;
};

}  // namespace graphmatch::internal::counting

#pragma once

#include <graphmatch/propagators/counting/candidate_space.hpp>

#include <array>

namespace graphmatch::internal::counting {

/// One thread's domains within a candidate space, with forward checking and an all-different test that explain their
/// failures. A vertex has a list, and is active, once a neighbour is assigned. Lists keep the images that are in use.
class CandidateLists {
 public:
  CandidateLists(const Query& query, const CandidateSpace& space);

  PatternSet open() const { return open_; }
  PatternSet active() const { return active_ & open_; }
  int size(Vertex a) const { return lists_[a].size; }
  /// Valid until the next change.
  std::span<Vertex> list(Vertex a) { return {images_.data() + lists_[a].begin, std::size_t(lists_[a].size)}; }
  /// The assigned vertices that narrowed a's list.
  PatternSet reasons(Vertex a) const { return lists_[a].reasons; }
  /// The vertex whose image x is, or `unmatched`.
  Vertex owner(Vertex x) const { return owners_[x]; }

  /// Once no vertex is open.
  Mapping mapping() const;

  /// Gives a vertex with no assigned neighbour a list.
  void activate(Vertex a);
  /// Assigns an unused image and filters; the images of `later` must have higher numbers. After a failure, culprits()
  /// are open vertices that cannot all have images, and failing_set() the assigned ones that cause it.
  bool assign(Vertex a, Vertex x, PatternSet later);
  PatternSet culprits() const { return culprits_; }
  PatternSet failing_set() const { return failing_set_; }

  struct Mark {
    std::size_t trail;
    int images;
    PatternSet open;
    PatternSet active;
  };
  Mark mark() const { return {trail_.size(), image_count_, open_, active_}; }
  void undo(const Mark& mark);

  /// Steps taken, each of about a nanosecond.
  std::uint64_t work = 0;

 private:
  struct List {
    int begin = 0;
    int size = 0;
    Vertex above = unmatched;
    PatternSet reasons = 0;
  };

  List& changed(Vertex a);
  Vertex* room_for(std::size_t count);
  template <class Keep>
  void keep_if(Vertex a, PatternSet reasons, const Keep& keep);
  template <class Images>
  void wake(Vertex a, const Images& among, PatternSet reasons);
  void follow_links(Vertex a, Vertex x);
  void keep_strangers_apart(Vertex a, Vertex x);
  void flip_nearness(Vertex a);
  void apply_conditions(PatternSet news);
  bool can_differ();
  bool augment(Vertex a);

  const Query& query_;
  const CandidateSpace& space_;
  PatternSet open_;
  PatternSet active_ = 0;
  std::array<List, most_pattern_vertices> lists_{};
  std::array<Vertex, most_pattern_vertices> image_{};  // of an open vertex, its partner in can_differ()
  std::vector<std::pair<Vertex, List>> trail_;
  std::vector<Vertex> images_;
  int image_count_ = 0;
  std::vector<std::int16_t> owners_;
  std::vector<std::uint8_t> marks_;  // all 0 between uses
  std::vector<PatternSet> near_;     // when induced: by target vertex, the vertices whose images are adjacent to it
  std::vector<Vertex> arguments_;
  PatternSet culprits_ = 0;
  PatternSet failing_set_ = 0;
};

}  // namespace graphmatch::internal::counting

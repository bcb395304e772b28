#pragma once

#include <graphmatch/search/align/guard.hpp>

namespace graphmatch::internal::align {

/// The mappings of a memetic search: good ones that differ, from which new starts for a local search are bred.
class Population {
 public:
  explicit Population(Job& job) : job_(job) {}

  /// Takes the place of a worse mapping that is much like it, or else of the worst.
  void add(const Images& images, double value);
  /// Part of the way from one member to another; or, until there are enough, far from one at random. There must be a
  /// member. It moves by swaps, each of which the guard accepts, if there is one.
  Images breed(Guard* guard);
  /// How often it has stagnated and been cleared.
  int generation() const { return generation_; }

 private:
  struct Member {
    Images images;
    double value;
  };

  void swap_into(Vertex a, Vertex x, Images& images, Images& owners, Guard* guard);

  Job& job_;
  std::vector<Member> members_;
  int added_ = 0;     // in this generation
  int failures_ = 0;  // mappings in a row that were not taken
  int generation_ = 0;
};

}  // namespace graphmatch::internal::align

#pragma once

#include <graphmatch/instances/mapping.hpp>
#include <graphmatch/support/bits/bits.hpp>

namespace graphmatch::internal {

/// Some vertices of the second graph, and maybe `unmatched`.
class ImageSet {
 public:
  /// Starts empty.
  explicit ImageSet(int second_size) : words_(bits::words_for(second_size + 1)) {}

  bool contains(Vertex x) const { return bits::test(words_.data(), x + 1); }
  void insert(Vertex x) { bits::insert(words_.data(), x + 1); }
  void erase(Vertex x) { bits::erase(words_.data(), x + 1); }

  /// Inserts low, high and all between.
  void insert_range(Vertex low, Vertex high) {
    const int first = (low + 1) / 64;
    const int last = (high + 1) / 64;
    const bits::Word from_low = ~(bits::bit(low + 1) - 1);
    const bits::Word up_to_high = 2 * bits::bit(high + 1) - 1;
    for (int i = first; i <= last; ++i) {
      words_[i] |= (i == first ? from_low : ~bits::Word{0}) & (i == last ? up_to_high : ~bits::Word{0});
    }
  }

  void intersect(const ImageSet& other) {
    for (std::size_t i = 0; i < words_.size(); ++i) words_[i] &= other.words_[i];
  }

 private:
  std::vector<bits::Word> words_;
};

}  // namespace graphmatch::internal

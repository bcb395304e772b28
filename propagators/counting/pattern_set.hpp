#pragma once

#include <graphmatch/instances/graph.hpp>
#include <graphmatch/support/bits/bits.hpp>

namespace graphmatch::internal::counting {

/// A set of pattern vertices, as one word.
using PatternSet = bits::Word;
inline constexpr int most_pattern_vertices = 64;

using bits::bit;
constexpr bool has(PatternSet set, Vertex a) { return (set & bit(a)) != 0; }
constexpr PatternSet first_vertices(int count) { return count == 64 ? ~PatternSet{0} : bit(count) - 1; }

/// For `for (const Vertex a : Members(set))`, in rising order.
class Members {
 public:
  explicit Members(PatternSet set) : set_(set) {}

  Members begin() const { return *this; }
  static Members end() { return Members(0); }
  Vertex operator*() const { return std::countr_zero(set_); }
  void operator++() { set_ &= set_ - 1; }
  bool operator==(const Members&) const = default;

 private:
  PatternSet set_;
};

}  // namespace graphmatch::internal::counting

#pragma once

#include <graphmatch/propagators/sub/network/question.hpp>
#include <graphmatch/support/bits/bits.hpp>
#include <graphmatch/support/cancellation.hpp>

namespace graphmatch::internal::sub {

/// The images that each pattern vertex may have before the search. Vertices that look alike share one row until a
/// filter tells them apart, so a large pattern costs little.
class Candidates {
 public:
  /// Filters by labels, loops and degrees.
  Candidates(const Question& question, const Cancellation& stop);

  int pattern_size() const { return static_cast<int>(row_of_.size()); }
  int words() const { return rows_.words(); }
  const bits::Word* row(Vertex a) const { return rows_[row_of_[a]]; }
  int size(Vertex a) const { return sizes_[row_of_[a]]; }
  bool contains(Vertex a, Vertex x) const { return bits::test(row(a), x); }
  bool some_vertex_has_none() const;

  /// Gives each vertex its own row, as keep_if() needs. False if they would take too much memory.
  bool separate();

  /// Returns whether an image was lost.
  template <class Keep>
  bool keep_if(Vertex a, const Keep& keep) {
    const int before = sizes_[a];
    bits::for_each(rows_[a], words(), [&](Vertex x) {
      if (keep(x)) return;
      bits::erase(rows_[a], x);
      --sizes_[a];
    });
    return sizes_[a] < before;
  }

 private:
  std::vector<int> row_of_;
  bits::Matrix rows_;
  std::vector<int> sizes_;
  bool separated_ = false;
};

}  // namespace graphmatch::internal::sub

#pragma once

#include <graphmatch/propagators/store/mapping_state.hpp>
#include <graphmatch/support/bits/bits.hpp>

namespace graphmatch::internal {

/// Excluded pairs, for states such as partitions that cannot drop a single pair themselves. It lives in space memory,
/// and takes a row of bits only for a vertex that has lost an image. The image may be `unmatched`.
class Exclusions {
 public:
  Exclusions(int first_size, int second_size) : size_(first_size), words_(bits::words_for(second_size + 1)) {}
  Exclusions(Gecode::Space& home, const Exclusions& other) : size_(other.size_), words_(other.words_) {
    if (other.empty()) return;
    rows_ = copy_array(home, other.rows_, size_);
    for (Vertex a = 0; a < size_; ++a) {
      if (rows_[a] != nullptr) rows_[a] = copy_array(home, rows_[a], words_);
    }
  }

  bool empty() const { return rows_ == nullptr; }
  bool contains(Vertex a, Vertex x) const { return !empty() && rows_[a] != nullptr && bits::test(rows_[a], x + 1); }

  /// Whether the vertex has lost an image since it was last forgotten.
  bool has_any(Vertex a) const { return !empty() && rows_[a] != nullptr; }
  /// For a vertex that has some, once the state itself rules them all out.
  void forget(Vertex a) { rows_[a] = nullptr; }

  void insert(Gecode::Space& home, Vertex a, Vertex x) {
    if (empty()) std::fill_n(rows_ = home.alloc<bits::Word*>(size_), size_, nullptr);
    if (rows_[a] == nullptr) std::fill_n(rows_[a] = home.alloc<bits::Word>(words_), words_, 0);
    bits::insert(rows_[a], x + 1);
  }

 private:
  int size_;
  int words_;
  bits::Word** rows_ = nullptr;
};

}  // namespace graphmatch::internal

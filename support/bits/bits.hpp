#pragma once

#include <algorithm>
#include <bit>
#include <cstddef>
#include <cstdint>
#include <vector>

/// Sets of small integers as flat words that the caller owns. A constant word count unrolls once these are inlined.
namespace graphmatch::internal::bits {

using Word = std::uint64_t;

constexpr int words_for(int size) { return (size + 63) / 64; }
constexpr Word bit(int index) { return Word{1} << (index & 63); }

inline bool test(const Word* set, int index) { return (set[index >> 6] & bit(index)) != 0; }
inline void insert(Word* set, int index) { set[index >> 6] |= bit(index); }
inline void erase(Word* set, int index) { set[index >> 6] &= ~bit(index); }

/// Makes the set hold 0 to size - 1.
inline void fill(Word* set, int size) {
  std::fill_n(set, size / 64, ~Word{0});
  if (size % 64 != 0) set[size / 64] = bit(size) - 1;
}

inline int count(const Word* set, int words) {
  int total = 0;
  for (int i = 0; i < words; ++i) total += std::popcount(set[i]);
  return total;
}

inline int count_common(const Word* left, const Word* right, int words) {
  int total = 0;
  for (int i = 0; i < words; ++i) total += std::popcount(left[i] & right[i]);
  return total;
}

inline bool any(const Word* set, int words) {
  return std::any_of(set, set + words, [](Word word) { return word != 0; });
}

inline bool intersect(const Word* left, const Word* right, int words) {
  for (int i = 0; i < words; ++i) {
    if ((left[i] & right[i]) != 0) return true;
  }
  return false;
}

/// The least member that is at least `from`, or -1.
inline int next(const Word* set, int words, int from = 0) {
  Word mask = ~(bit(from) - 1);
  for (int i = from >> 6; i < words; ++i, mask = ~Word{0}) {
    if (const Word word = set[i] & mask) return i * 64 + std::countr_zero(word);
  }
  return -1;
}

/// Visits members in rising order; the visitor may erase the member that it is given.
template <class Visit>
void for_each(const Word* set, int words, const Visit& visit) {
  for (int i = 0; i < words; ++i) {
    for (Word word = set[i]; word != 0; word &= word - 1) visit(i * 64 + std::countr_zero(word));
  }
}

/// Equally long sets on the heap, for read-only data such as adjacency rows.
class Matrix {
 public:
  Matrix() = default;
  Matrix(std::size_t rows, int columns) : words_(words_for(columns)), data_(rows * words_) {}

  int words() const { return words_; }
  Word* operator[](std::size_t row) { return data_.data() + row * words_; }
  const Word* operator[](std::size_t row) const { return data_.data() + row * words_; }

 private:
  int words_ = 0;
  std::vector<Word> data_;
};

}  // namespace graphmatch::internal::bits

#pragma once

#include <graphmatch/support/bits/bits.hpp>

#include <array>

namespace graphmatch::internal::mcs {

/// Up to 64 * Words vertices, as a value that fits in registers.
template <int Words>
struct VertexSet {
  std::array<bits::Word, Words> words;

  static VertexSet none() { return {}; }
  static VertexSet only(int v) {
    return from([&](int i) { return v >> 6 == i || Words == 1 ? bits::bit(v) : 0; });
  }
  template <class WordAt>
  static VertexSet from(const WordAt& word_at) {
    VertexSet set;
    for (int i = 0; i < Words; ++i) set.words[i] = word_at(i);
    return set;
  }

  VertexSet operator&(const VertexSet& other) const {
    return from([&](int i) { return words[i] & other.words[i]; });
  }
  VertexSet operator|(const VertexSet& other) const {
    return from([&](int i) { return words[i] | other.words[i]; });
  }
  VertexSet operator^(const VertexSet& other) const {
    return from([&](int i) { return words[i] ^ other.words[i]; });
  }
  VertexSet operator-(const VertexSet& other) const {
    return from([&](int i) { return words[i] & ~other.words[i]; });
  }
  void operator&=(const VertexSet& other) { *this = *this & other; }
  void operator|=(const VertexSet& other) { *this = *this | other; }
  void operator-=(const VertexSet& other) { *this = *this - other; }
  bool operator==(const VertexSet& other) const { return !(*this ^ other).any(); }

  bool any() const {
    bits::Word all = 0;
    for (const bits::Word word : words) all |= word;
    return all != 0;
  }
  bool meets(const VertexSet& other) const { return (*this & other).any(); }
  bool has(int v) const { return meets(only(v)); }
  int count() const { return bits::count(words.data(), Words); }
  /// The least member; there must be one.
  int first() const {
    for (int i = 0; i < Words - 1; ++i) {
      if (words[i] != 0) return 64 * i + std::countr_zero(words[i]);
    }
    return 64 * (Words - 1) + std::countr_zero(words[Words - 1]);
  }

  /// Iterates over a copy, so the set may change meanwhile.
  struct Iterator {
    VertexSet rest;
    int operator*() const { return rest.first(); }
    void operator++() {
      bits::Word borrow = 1;
      for (bits::Word& word : rest.words) {
        const bits::Word before = word;
        word &= word - borrow;
        borrow &= static_cast<bits::Word>(before == 0);
      }
    }
    bool operator!=(std::nullptr_t) const { return rest.any(); }
  };
  Iterator begin() const { return {*this}; }
  std::nullptr_t end() const { return nullptr; }
};

/// Some vertices of each side, standing for all the pairs between them.
template <int Words>
struct Block {
  std::array<VertexSet<Words>, 2> sides;

  VertexSet<Words>& operator[](int side) { return sides[side]; }
  const VertexSet<Words>& operator[](int side) const { return sides[side]; }
  Block operator&(const Block& other) const { return {sides[0] & other[0], sides[1] & other[1]}; }
  Block operator-(const Block& other) const { return {sides[0] - other[0], sides[1] - other[1]}; }
  Block operator|(const Block& other) const { return {sides[0] | other[0], sides[1] | other[1]}; }
  bool meets(const Block& other) const { return ((sides[0] & other[0]) | (sides[1] & other[1])).any(); }
  bool has_pairs() const { return sides[0].any() & sides[1].any(); }
};

}  // namespace graphmatch::internal::mcs

#pragma once

#include <graphmatch/propagators/mcs/classes/lanes.hpp>
#include <graphmatch/propagators/mcs/classes/vertex_set.hpp>
#include <graphmatch/support/bits/cpu.hpp>

#ifdef __x86_64__
#include <immintrin.h>
#endif

namespace graphmatch::internal::mcs {

/// The two steps that the compiler's vector types lack or, inlined from code for a lesser processor, do byte by byte:
/// setting all counts of a register, and gathering the top bit of each byte.
template <int Bytes>
struct Register;

#ifdef __x86_64__
template <>
struct Register<64> {
  template <class Count>
  [[gnu::target("avx512bw")]] static void fill(void* bytes, Count count) {
    *static_cast<__m512i*>(bytes) = sizeof(Count) == 1 ? _mm512_set1_epi8(count) : _mm512_set1_epi16(count);
  }
  [[gnu::target("avx512bw")]] static bits::Word top_bits(const void* bytes) {
    return _mm512_movepi8_mask(*static_cast<const __m512i*>(bytes));
  }
};

template <>
struct Register<32> {
  template <class Count>
  [[gnu::target("avx2")]] static void fill(void* bytes, Count count) {
    *static_cast<__m256i*>(bytes) = sizeof(Count) == 1 ? _mm256_set1_epi8(count) : _mm256_set1_epi16(count);
  }
  [[gnu::target("avx2")]] static bits::Word top_bits(const void* bytes) {
    return static_cast<unsigned>(_mm256_movemask_epi8(*static_cast<const __m256i*>(bytes)));
  }
};
#endif

template <>
struct Register<16> {
  template <class Count>
  static void fill(void* bytes, Count count) {
    using Part [[gnu::vector_size(16)]] = Count;
    *static_cast<Part*>(bytes) = Part{} + count;
  }
  static bits::Word top_bits(const void* bytes) {
#ifdef __x86_64__
    return static_cast<unsigned>(_mm_movemask_epi8(*static_cast<const __m128i*>(bytes)));
#else
    bits::Word tops = 0;
    for (int i = 0; i < 16; ++i) tops |= static_cast<bits::Word>(static_cast<const std::uint8_t*>(bytes)[i] >> 7) << i;
    return tops;
#endif
  }
};

/// Lanes in vector registers of `Bytes` bytes. The width is explicit because compilers make poor code both of plain
/// loops over lanes and of vectors wider than the processor's. Arithmetic wraps round.
template <int Words, int Bytes>
class LaneVectors {
 public:
  using Count = typename Lanes<Words>::Count;

  explicit LaneVectors(int value) {
    Part all;
    fill(all, value);
    for (int i = 0; i < part_count; ++i) parts_[i] = all;
  }
  explicit LaneVectors(const Lanes<Words>& lanes) {
    for (int i = 0; i < part_count; ++i) parts_[i] = parts_of(lanes)[i];
  }
  void store(Lanes<Words>& lanes) const {
    for (int i = 0; i < part_count; ++i) reinterpret_cast<StoredPart*>(&lanes)[i] = parts_[i];
  }

  LaneVectors& operator+=(const LaneVectors& other) {
    for (int i = 0; i < part_count; ++i) parts_[i] += other.parts_[i];
    return *this;
  }
  LaneVectors& operator-=(const LaneVectors& other) {
    for (int i = 0; i < part_count; ++i) parts_[i] -= other.parts_[i];
    return *this;
  }
  /// Adds the amount, but stops at 0.
  LaneVectors& shift(int amount) {
    Part least;
    Part added;
    fill(least, std::max(-amount, 0));
    fill(added, amount);
    for (int i = 0; i < part_count; ++i) {
      const Part part = parts_[i];
      parts_[i] = (part > least ? part : least) + added;
    }
    return *this;
  }
  /// Adds min(value, highs) - max(value, lows), lane by lane.
  void add_overlap(const Lanes<Words>& lows, const Lanes<Words>& highs, int value) {
    Part middle;
    fill(middle, value);
    for (int i = 0; i < part_count; ++i) {
      const Part low = parts_of(lows)[i];
      const Part high = parts_of(highs)[i];
      parts_[i] += (high < middle ? high : middle) - (low > middle ? low : middle);
    }
  }

  /// The vertices whose count, read as a signed number, is below zero.
  VertexSet<Words> negative() const {
    constexpr int per_part = Bytes / sizeof(Count);
    VertexSet<Words> set{};
    for (int i = 0; i < part_count; ++i) {
      const Part part = parts_[i];
      const bits::Word tops = Register<Bytes>::top_bits(&part);
      set.words[i * per_part / 64] |= (sizeof(Count) == 1 ? tops : high_byte_bits(tops)) << (i * per_part % 64);
    }
    return set;
  }

 private:
  using Part [[gnu::vector_size(Bytes)]] = Count;
  using StoredPart [[gnu::vector_size(Bytes), gnu::may_alias]] = Count;
  static constexpr int part_count = sizeof(Lanes<Words>) / Bytes;

  static void fill(Part& part, int value) { Register<Bytes>::fill(&part, static_cast<Count>(value)); }
  static const StoredPart* parts_of(const Lanes<Words>& lanes) { return reinterpret_cast<const StoredPart*>(&lanes); }

  // Packs every other bit.
  static bits::Word high_byte_bits(bits::Word word) {
    word = (word >> (std::endian::native == std::endian::little ? 1 : 0)) & 0x5555555555555555;
    word = (word | word >> 1) & 0x3333333333333333;
    word = (word | word >> 2) & 0x0f0f0f0f0f0f0f0f;
    word = (word | word >> 4) & 0x00ff00ff00ff00ff;
    word = (word | word >> 8) & 0x0000ffff0000ffff;
    return (word | word >> 16) & 0xffffffff;
  }

  Part parts_[part_count];
};

/// Like vectorised(), but calls `kernel.operator()<Vectors>()` with the LaneVectors of the processor's width.
template <int Words, class Kernel>
auto with_lane_vectors(const Kernel& kernel) {
  return vectorised_by_width([&]<int Bytes>() { return kernel.template operator()<LaneVectors<Words, Bytes>>(); });
}

}  // namespace graphmatch::internal::mcs

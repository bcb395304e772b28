#include <graphmatch/support/bits/cpu.hpp>
#include <graphmatch/support/bits/permute.hpp>

#include <array>
#include <bit>
#include <utility>

#if defined(__x86_64__)
#include <immintrin.h>
#endif

namespace graphmatch::internal {
namespace {

constexpr int lanes = 16;

void permute_singly(const float* __restrict from, const int* __restrict order, float* __restrict to, int count) {
  for (int k = 0; k < count; k += lanes) {
#pragma GCC unroll 16
    for (int lane = 0; lane < lanes; ++lane) to[k + lane] = from[order[k + lane]];
  }
}

#if defined(__x86_64__)

// One instruction picks from two registers, and the higher bits of the index choose among the results.
template <unsigned Registers>
[[gnu::target("avx512f"), gnu::always_inline]] inline __m512 pick(const float* __restrict from, __m512i index) {
  if constexpr (Registers <= 2) {
    return _mm512_permutex2var_ps(_mm512_loadu_ps(from), index, _mm512_loadu_ps(from + (Registers - 1) * lanes));
  } else {
    constexpr unsigned lower = std::bit_floor(Registers - 1);
    return _mm512_mask_blend_ps(_mm512_test_epi32_mask(index, _mm512_set1_epi32(lower * lanes)),
                                pick<lower>(from, index), pick<Registers - lower>(from + lower * lanes, index));
  }
}

template <unsigned Registers>
[[gnu::target("avx512f")]] void permute_in_registers(const float* __restrict from, const int* __restrict order,
                                                     float* __restrict to, int count) {
  for (int k = 0; k < count; k += lanes) _mm512_storeu_ps(to + k, pick<Registers>(from, _mm512_loadu_si512(order + k)));
}

// The work grows with the square of the count, and more than this would not stay in the registers.
constexpr unsigned most_registers = 24;

constexpr auto in_registers = []<unsigned... Less>(std::integer_sequence<unsigned, Less...>) {
  return std::array<Permute, most_registers>{permute_in_registers<Less + 1>...};
}
(std::make_integer_sequence<unsigned, most_registers>());

#endif

}  // namespace

Permute permutation_of([[maybe_unused]] int count) {
#if defined(__x86_64__)
  if (instruction_set() == InstructionSet::avx512 && count > 0 && count / lanes <= most_registers) {
    return in_registers[count / lanes - 1];
  }
#endif
  return permute_singly;
}

}  // namespace graphmatch::internal

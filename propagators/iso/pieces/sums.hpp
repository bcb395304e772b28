#pragma once

#include <graphmatch/instances/mapping.hpp>
#include <graphmatch/support/numbers/random.hpp>

#include <utility>

/// Refinement splits a cell by sums of weights, one for each edge that a vertex has into another cell.
namespace graphmatch::internal::iso {

/// One-to-one and never 0, so that one edge is told from any other and from none. Sums of them fit 63 bits.
inline std::uint32_t weight_of(int label_class) {
  std::uint32_t value = label_class + 1;
  value *= 0x9e3779b1U;
  value = (value ^ value >> 15) * 0x2c1b3c6dU;
  return value ^ value >> 13;
}

/// Three-way quicksort takes time in proportion to how finely the vertices are split, as O(m log n) needs.
inline void sort_by_sum(Vertex* begin, Vertex* end, const std::uint64_t* sums) {
  for (std::uint64_t round = 1; end - begin > 1; ++round) {
    const std::uint64_t pivot = sums[begin[(mix(*begin + round) >> 32) * (end - begin) >> 32]];
    Vertex* lower_end = begin;
    Vertex* higher_begin = end;
    for (Vertex* at = begin; at < higher_begin;) {
      if (sums[*at] > pivot) {
        std::swap(*at, *--higher_begin);
      } else if (sums[*at++] < pivot) {
        std::swap(at[-1], *lower_end++);
      }
    }
    if (lower_end - begin < end - higher_begin) {
      sort_by_sum(std::exchange(begin, higher_begin), lower_end, sums);
    } else {
      sort_by_sum(higher_begin, std::exchange(end, lower_end), sums);
    }
  }
}

}  // namespace graphmatch::internal::iso

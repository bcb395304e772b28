#pragma once

#include <array>
#include <cstdint>
#include <type_traits>

namespace graphmatch::internal::mcs {

/// A count for each of 64 * Words vertices, in memory. LaneVectors does arithmetic on them.
template <int Words>
struct alignas(64) Lanes {
  using Count = std::conditional_t<(Words <= 2), std::uint8_t, std::uint16_t>;

  std::array<Count, 64 * Words> counts;
};

}  // namespace graphmatch::internal::mcs

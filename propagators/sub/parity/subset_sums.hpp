#pragma once

#include <map>
#include <vector>

namespace graphmatch::internal::sub {

/// For each capacity from 0 to the total, the largest sum within it of some of the sizes. `counts` says how often each
/// size is there.
inline std::vector<int> fullest_sums(const std::map<int, int>& counts) {
  int total = 0;
  for (const auto& [size, count] : counts) total += size * count;
  constexpr int unreached = -1;
  std::vector<int> left(total + 1, unreached);  // the most copies of the present size that a sum can leave unused
  left[0] = 0;
  for (const auto& [size, count] : counts) {
    for (int sum = 0; sum <= total; ++sum) {
      if (left[sum] != unreached) {
        left[sum] = count;
      } else if (sum >= size && left[sum - size] > 0) {
        left[sum] = left[sum - size] - 1;
      }
    }
  }
  std::vector<int> fullest(total + 1, 0);
  for (int sum = 1; sum <= total; ++sum) fullest[sum] = left[sum] == unreached ? fullest[sum - 1] : sum;
  return fullest;
}

}  // namespace graphmatch::internal::sub

#pragma once

namespace graphmatch::internal {

/// Sets to[k] = from[order[k]] in two separate arrays, for all k below `count`. The order's entries are below it too.
using Permute = void (*)(const float* from, const int* order, float* to, int count);

/// The fastest way on this processor for that count, which is a multiple of 16.
Permute permutation_of(int count);

}  // namespace graphmatch::internal

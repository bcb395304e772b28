#pragma once

#include <graphmatch/propagators/qap/state.hpp>

namespace graphmatch::internal::qap {

/// A vertex's images in two parts, each of which holds some that are possible.
struct Split {
  Vertex vertex;
  std::array<ImageSet, 2> parts;
};

/// Shows the side space the state's rejected mapping pair by pair, up to the first that it no longer allows. That
/// vertex's images are split into those that it still allows, and the rest. A constraint that treats many images alike,
/// as one that counts does, then costs one decision rather than one for each image. Empty if no such pair is found.
std::optional<Split> split_at_conflict(const State& state);

}  // namespace graphmatch::internal::qap

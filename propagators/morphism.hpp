#pragma once

#include <cstdint>

namespace graphmatch {

/// How a pattern may lie in a target. Under each kind every edge needs an image.
enum class Morphism : std::uint8_t {
  injective,          ///< No two vertices share an image.
  locally_injective,  ///< No two neighbours of one vertex do.
  homomorphism,       ///< Any may.
  /// Any may, an arc's image may point either way, and every arc that leaves a vertex's image is the image of an arc
  /// that leaves the vertex.
  d_morphism
};

}  // namespace graphmatch

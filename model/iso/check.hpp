#pragma once

#include <graphmatch/model/core/check.hpp>
#include <graphmatch/propagators/ordered/rotation.hpp>

namespace graphmatch::internal {

/// Throws InvalidMapping unless the mapping is an isomorphism. Returns each vertex's image.
std::vector<Vertex> check_isomorphism(const GraphPair& pair, const Mapping& mapping);

/// Throws a UsageError for `mirror` without `ordered`.
inline void validate_mirror(bool ordered, bool mirror) {
  if (mirror && !ordered) throw UsageError("mirror images matter only for ordered graphs");
}

/// Throws InvalidMapping unless an isomorphism keeps every cyclic order or, with `mirror`, reverses every one.
void check_cyclic_orders(const Rotation& first, const Rotation& second, const std::vector<Vertex>& image, bool mirror);

}  // namespace graphmatch::internal

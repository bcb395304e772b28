#pragma once

#include <graphmatch/retrieval/index/bytes.hpp>
#include <graphmatch/search/iso.hpp>

namespace graphmatch::internal {

/// Equal for isomorphic graphs that are both directed or both not, while canonical_key_version() stays the same.
/// Large graphs get none: their other invariants tell them apart, and a key might take very long.
inline std::optional<std::uint64_t> short_key(const Graph& graph, const Cancellation& stop) {
  constexpr int most_vertices_for_a_key = 1024;
  if (graph.vertex_count() > most_vertices_for_a_key) return std::nullopt;
  return stable_hash(canonical_key(graph, {.cancellation = &stop}));
}

}  // namespace graphmatch::internal

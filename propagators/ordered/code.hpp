#pragma once

#include <graphmatch/propagators/ordered/rotation.hpp>
#include <graphmatch/propagators/symmetry/key.hpp>
#include <graphmatch/support/cancellation.hpp>

namespace graphmatch::internal {

/// Where a traversal begins: a vertex and the neighbour that it goes to, or a lone vertex twice.
struct Start {
  Vertex from;
  Vertex to;
};

/// A connected component of an ordered graph.
struct ComponentCode {
  /// The least traversal code. Two components have the same one exactly when they are isomorphic as ordered graphs.
  std::vector<int> code;
  /// The starts that give it, one for each automorphism. Pairing two of them fixes an isomorphism.
  std::vector<Start> starts;
  std::vector<Vertex> vertices;
};

/// The components, by rising code. `class_by_set` gives each of the graph's label sets the number to code it by.
/// The time is O(m^2) at worst, and near O(m) for most graphs, symmetric or not. Throws Cancelled.
std::vector<ComponentCode> component_codes(const Rotation& rotation, Turn turn, std::span<const int> class_by_set,
                                           const Cancellation* cancellation);

/// Bytes that two graphs share exactly when an isomorphism keeps every cyclic order or, with `mirror`, reverses each.
std::string ordered_key(const Graph& graph, Labels labels, bool mirror, const Cancellation* cancellation);

}  // namespace graphmatch::internal

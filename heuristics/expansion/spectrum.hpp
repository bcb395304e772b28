#pragma once

#include <graphmatch/instances/graph.hpp>

namespace graphmatch::internal::expansion {

/// The sum of the largest magnitudes of the eigenvalues of a subgraph, as many as its root has children. The root comes
/// first. The matrix has 1 for an arc and -1 against it.
double spectral_sum(const Graph& graph, std::span<const Vertex> subgraph);

/// A vertex's topological signature: its own sum, and then those of its children, the largest first.
std::vector<double> signature_of(const Graph& graph, Vertex v, std::span<const double> sums);

/// Their Euclidean distance over the sum of their lengths, which is from 0 to 1. The shorter is filled up with 0.
double signature_distance(std::span<const double> one, std::span<const double> other);

}  // namespace graphmatch::internal::expansion

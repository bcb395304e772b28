#pragma once

#include <graphmatch/propagators/sub/network/relations.hpp>

/// Path-count (supplemental) graphs. An injective mapping sends two vertices with k common neighbours to two that
/// have at least k. Direction and labels are ignored, which keeps that true.
namespace graphmatch::internal::sub {

/// The steps that path_shapes() takes.
std::uint64_t path_count_cost(const Question& question);

/// The relations "at least k common neighbours" for k from 1 to 4. One is left out if the pattern has no such pair,
/// or if so many pairs of the target are such that it would filter little or take much memory.
std::vector<Shape> path_shapes(const Question& question, const Cancellation& stop);

/// Links each pair of pattern vertices by the last of the shapes that holds it.
void link_path_shapes(std::vector<Shape> shapes, Relations& relations);

}  // namespace graphmatch::internal::sub

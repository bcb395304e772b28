#pragma once

#include <graphmatch/propagators/sub/network/question.hpp>
#include <graphmatch/support/cancellation.hpp>

namespace graphmatch::internal::sub {

/// From one pattern vertex to another: the image of `to` lies in the first image's row of a relation on the target.
struct Link {
  Vertex to;
  int relation;
};

/// A relation that an injective mapping preserves, on both graphs.
struct Shape {
  Adjacency pattern;
  Adjacency target;
  bool symmetric = true;
};

/// The binary constraints of a question. Direction, edge labels and loops are all folded into the rows here, so the
/// filtering code knows none of them. For an induced search in a dense target, they are those of the complements.
struct Relations {
  /// Sorted rows on the target. They hold loops only where two vertices may share an image.
  std::vector<Adjacency> rows;
  /// By pattern vertex, sorted by relation.
  std::vector<std::vector<Link>> links;
  /// Like links, for rows that the image must avoid: the missing opposite of an arc, when induced.
  std::vector<std::vector<Link>> bans;
  /// When induced, the relation "adjacent in either direction", which the images of non-neighbours must avoid.
  int adjacent = -1;
  /// The pattern's neighbours in either direction.
  Adjacency neighbours;
};

/// A binary search without branches.
inline bool row_holds(std::span<const Vertex> sorted, Vertex x) {
  if (sorted.empty()) return false;
  const Vertex* first = sorted.data();
  for (std::size_t size = sorted.size(); size > 1; size -= size / 2) first += first[size / 2] <= x ? size / 2 : 0;
  return *first == x;
}

Relations relations_of(const Question& question, const Cancellation& stop);

enum class Way : std::uint8_t { out, in, either };

/// Each vertex's other neighbours in that direction.
Adjacency neighbour_rows(const Graph& graph, Way way);

}  // namespace graphmatch::internal::sub

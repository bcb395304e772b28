#pragma once

#include <graphmatch/instances/graph.hpp>

#include <numeric>

namespace graphmatch::internal {

/// A stable counting sort. `list` calls its argument with each (row, neighbour, edge), and runs twice.
template <bool with_edges, class List>
Adjacency group_by_row(int rows, const List& list) {
  Adjacency result;
  result.start.assign(rows + 2, 0);
  list([counts = result.start.data() + 2](int row, Vertex, Edge) { ++counts[row]; });
  std::partial_sum(result.start.begin(), result.start.end(), result.start.begin());
  result.neighbours.resize(result.start.back());
  if constexpr (with_edges) result.edges.resize(result.start.back());
  list([next = result.start.data() + 1, neighbours = result.neighbours.data(), edges = result.edges.data()](
           int row, Vertex neighbour, [[maybe_unused]] Edge e) {
    const int place = next[row]++;
    neighbours[place] = neighbour;
    if constexpr (with_edges) edges[place] = e;
  });
  result.start.pop_back();
  return result;
}

/// Fills in the rows and the loops from the edges' ends. Returns whether any two edges have the same ends.
bool index_edges(GraphStructure& graph);

/// Makes one edge of those that have the same ends in an indexed graph. Returns each old edge's new number.
std::vector<Edge> merge_repeated_edges(GraphStructure& graph);

/// Gives an undirected graph without edges the edges and the index that these lists of neighbours spell, provided that
/// they list each edge once at each of its ends. Otherwise it returns false and adds no edge.
bool index_symmetric_lists(GraphStructure& graph, const Adjacency& lists);

}  // namespace graphmatch::internal

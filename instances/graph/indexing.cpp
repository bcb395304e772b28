#include <graphmatch/instances/graph/indexing.hpp>

#include <algorithm>
#include <utility>

namespace graphmatch::internal {
namespace {

int row_count(const Adjacency& rows) { return static_cast<int>(rows.start.size()) - 1; }

// Turning every entry round also sorts the rows.
Adjacency transposed(const Adjacency& rows) {
  return group_by_row<true>(row_count(rows), [&](const auto& add) {
    for (Vertex v = 0; v < row_count(rows); ++v) {
      for (int i = rows.start[v], end = rows.start[v + 1]; i < end; ++i) add(rows.neighbours[i], v, rows.edges[i]);
    }
  });
}

// Most files list their edges in an order that leaves nothing to sort.
bool rises_strictly(std::span<const Vertex> row) {
  int falls = 0;
  for (std::size_t i = 1; i < row.size(); ++i) falls |= static_cast<int>(row[i - 1] >= row[i]);
  return falls == 0;
}

bool rises_strictly(const Adjacency& rows) {
  for (Vertex v = 0; v < row_count(rows); ++v) {
    if (!rises_strictly(rows.neighbours_of(v))) return false;
  }
  return true;
}

// Short rows are sorted faster where they are than by scattering them over memory once more.
void sort_each_row(Adjacency& rows) {
  std::vector<std::uint64_t> entries;
  for (Vertex v = 0; v < row_count(rows); ++v) {
    if (rises_strictly(rows.neighbours_of(v))) continue;
    const int first = rows.start[v];
    entries.resize(rows.start[v + 1] - first);
    for (std::size_t i = 0; i < entries.size(); ++i) {
      entries[i] = static_cast<std::uint64_t>(rows.neighbours[first + i]) << 32 | rows.edges[first + i];
    }
    std::sort(entries.begin(), entries.end());
    for (std::size_t i = 0; i < entries.size(); ++i) {
      rows.neighbours[first + i] = static_cast<Vertex>(entries[i] >> 32);
      rows.edges[first + i] = static_cast<Edge>(entries[i] & UINT32_MAX);
    }
  }
}

// Returns whether it is the vertex's first loop.
bool note_loop(GraphStructure& graph, Vertex v, Edge e) {
  graph.loops.resize(graph.vertex_count, no_edge);
  if (graph.loops[v] == no_edge) graph.loops[v] = e;
  return graph.loops[v] == e;
}

// Keeps the first entry for each neighbour.
void compact_rows(Adjacency& rows, const std::vector<Edge>& renumbered) {
  int kept = 0;
  for (Vertex v = 0; v < row_count(rows); ++v) {
    const int first = std::exchange(rows.start[v], kept);
    for (int i = first; i < rows.start[v + 1]; ++i) {
      if (i > first && rows.neighbours[i] == rows.neighbours[kept - 1]) continue;
      rows.neighbours[kept] = rows.neighbours[i];
      rows.edges[kept++] = renumbered[rows.edges[i]];
    }
  }
  rows.start.back() = kept;
  rows.neighbours.resize(kept);
  rows.edges.resize(kept);
}

// Numbers the edges of sorted rows. The lower ends of a vertex's edges come by in rising order, so each finds its twin
// at the front of what is left of the upper end's row.
bool pair_up_entries(GraphStructure& graph) {
  Adjacency& rows = graph.out;
  rows.edges.resize(rows.neighbours.size());
  std::vector<int> next(rows.start);
  for (Vertex v = 0; v < graph.vertex_count; ++v) {
    Vertex previous = v;
    for (int i = next[v], end = rows.start[v + 1]; i < end; ++i) {
      const Vertex w = rows.neighbours[i];
      const int twin = next[w]++;
      if (w <= previous || twin == rows.start[w + 1] || rows.neighbours[twin] != v) return false;
      rows.edges[i] = rows.edges[twin] = static_cast<Edge>(graph.ends.size());
      graph.ends.push_back({v, w});
      previous = w;
    }
  }
  return true;
}

// A row has two parts: the neighbours below its vertex, and those above. Scattering all parts of one kind into those of
// the other sorts them, so this needs no second copy of the rows, whose fresh pages would take longer than the work.
bool index_undirected_edges(GraphStructure& graph) {
  bool repeats = false;
  Adjacency& rows = graph.out;
  rows.start.assign(graph.vertex_count + 1, 0);
  std::vector<int> middle(graph.vertex_count, 0);
  for (Edge e = 0; e < graph.ends.size(); ++e) {
    const auto [u, v] = graph.ends[e];
    if (u == v) {
      repeats |= !note_loop(graph, v, e);
    } else {
      ++rows.start[std::min(u, v) + 1];
      ++middle[std::max(u, v)];
    }
  }
  for (Vertex v = 0; v < graph.vertex_count; ++v) {
    middle[v] += rows.start[v];
    rows.start[v + 1] += middle[v];
  }
  rows.neighbours.resize(rows.start.back());
  rows.edges.resize(rows.start.back());

  std::vector<int> next = middle;
  const auto add = [&](Vertex row, Vertex neighbour, Edge e) {
    const int place = next[row]++;
    rows.neighbours[place] = neighbour;
    rows.edges[place] = e;
  };
  for (Edge e = 0; e < graph.ends.size(); ++e) {
    if (const auto [u, v] = graph.ends[e]; u != v) add(std::min(u, v), std::max(u, v), e);
  }
  // Returns whether each part that it read rose strictly.
  const auto scatter = [&](const int* firsts, const int* ends) {
    bool rises = true;
    for (Vertex v = 0; v < graph.vertex_count; ++v) {
      Vertex previous = -1;
      for (int i = firsts[v], end = ends[v]; i < end; ++i) {
        const Vertex w = rows.neighbours[i];
        rises &= std::exchange(previous, w) < w;
        add(w, v, rows.edges[i]);
      }
    }
    return rises;
  };
  next.assign(rows.start.begin(), rows.start.end() - 1);
  const bool is_sorted = scatter(middle.data(), rows.start.data() + 1);
  // Filling the lower parts has brought `next` back to the upper ones.
  return (!is_sorted && !scatter(rows.start.data(), middle.data())) || repeats;
}

bool index_arcs(GraphStructure& graph) {
  bool repeats = false;
  graph.out = group_by_row<true>(graph.vertex_count, [&](const auto& add) {
    Edge e = 0;
    for (const auto [u, v] : graph.ends) {
      if (u == v) {
        repeats |= !note_loop(graph, v, e);
      } else {
        add(u, v, e);
      }
      ++e;
    }
  });
  if (!rises_strictly(graph.out)) {
    constexpr std::size_t short_row = 16;  // longer rows are sorted sooner by transposing, in linear time
    if (graph.out.neighbours.size() < short_row * graph.vertex_count) {
      sort_each_row(graph.out);
    } else {
      graph.out = transposed(graph.out);
      graph.out = transposed(graph.out);
    }
    repeats |= !rises_strictly(graph.out);
  }
  graph.in = transposed(graph.out);
  return repeats;
}

}  // namespace

bool index_edges(GraphStructure& graph) {
  graph.loops.clear();
  return graph.directed ? index_arcs(graph) : index_undirected_edges(graph);
}

std::vector<Edge> merge_repeated_edges(GraphStructure& graph) {
  // At first each edge holds the first with the same ends, which is also the first among them in its row.
  std::vector<Edge> renumbered(graph.ends.size());
  const Adjacency& rows = graph.out;
  for (Vertex v = 0; v < graph.vertex_count; ++v) {
    for (int i = rows.start[v], first = i; i < rows.start[v + 1]; ++i) {
      if (rows.neighbours[i] != rows.neighbours[first]) first = i;
      renumbered[rows.edges[i]] = rows.edges[first];
    }
  }
  int kept = 0;
  for (Edge e = 0; e < renumbered.size(); ++e) {
    const Ends ends = graph.ends[e];
    const Edge first = ends.source == ends.target ? graph.loops[ends.source] : renumbered[e];
    if (first == e) graph.ends[kept] = ends;
    renumbered[e] = first == e ? kept++ : renumbered[first];
  }
  graph.ends.resize(kept);
  for (Edge& loop : graph.loops) loop = loop == no_edge ? no_edge : renumbered[loop];
  compact_rows(graph.out, renumbered);
  if (graph.directed) compact_rows(graph.in, renumbered);
  return renumbered;
}

bool index_symmetric_lists(GraphStructure& graph, const Adjacency& lists) {
  std::vector<bool> looped(graph.vertex_count);
  graph.out = group_by_row<false>(graph.vertex_count, [&](const auto& add) {
    for (Vertex v = 0; v < graph.vertex_count; ++v) {
      for (const Vertex w : lists.neighbours_of(v)) {
        if (w == v) {
          looped[v] = true;
        } else {
          add(w, v, no_edge);
        }
      }
    }
  });
  graph.ends.reserve(lists.neighbours.size() - graph.out.neighbours.size() / 2);
  if (!pair_up_entries(graph)) {
    graph.ends.clear();
    return false;
  }
  for (Vertex v = 0; v < graph.vertex_count; ++v) {
    if (!looped[v]) continue;
    note_loop(graph, v, static_cast<Edge>(graph.ends.size()));
    graph.ends.push_back({v, v});
  }
  return true;
}

}  // namespace graphmatch::internal

#include <graphmatch/instances/builder.hpp>
#include <graphmatch/tests/search/iso/families.hpp>

#include <algorithm>
#include <bit>
#include <numeric>

namespace graphmatch::testing::families {
namespace {

GraphBuilder with_vertices(int vertices) {
  GraphBuilder builder;
  builder.add_numbered_vertices(vertices);
  return builder;
}

}  // namespace

Graph from_rule(int vertices, const std::function<bool(Vertex, Vertex)>& adjacent) {
  GraphBuilder builder = with_vertices(vertices);
  for (Vertex v = 0; v < vertices; ++v) {
    for (Vertex u = 0; u < v; ++u) {
      if (adjacent(u, v)) builder.add_edge(u, v);
    }
  }
  return builder.build();
}

Graph empty(int vertices) { return with_vertices(vertices).build(); }

Graph star(int leaves) {
  GraphBuilder builder = with_vertices(leaves + 1);
  for (Vertex v = 1; v <= leaves; ++v) builder.add_edge(0, v);
  return builder.build();
}

Graph cycle(int vertices) {
  GraphBuilder builder = with_vertices(vertices);
  for (Vertex v = 0; v < vertices; ++v) builder.add_edge(v, (v + 1) % vertices);
  return builder.build();
}

Graph torus(int rows, int columns) {
  GraphBuilder builder = with_vertices(rows * columns);
  const auto at = [&](int row, int column) { return (row + rows) % rows * columns + (column + columns) % columns; };
  for (Vertex v = 0; v < rows * columns; ++v) {
    const int row = v / columns;
    const int column = v % columns;
    for (const Vertex w : {at(row, column + 1), at(row + 1, column), at(row, column - 1), at(row - 1, column)}) {
      builder.add_edge(v, w);
      builder.add_to_cyclic_order(v, w);
    }
  }
  return builder.build();
}

Graph hypercube(int dimension) {
  return from_rule(1 << dimension, [](unsigned u, unsigned v) { return std::has_single_bit(u ^ v); });
}

Graph rook() {
  return from_rule(16, [](Vertex u, Vertex v) { return u / 4 == v / 4 || u % 4 == v % 4; });
}

Graph shrikhande() {
  return from_rule(16, [](Vertex u, Vertex v) {
    const int across = (u / 4 - v / 4 + 4) % 4;
    const int down = (u % 4 - v % 4 + 4) % 4;
    return (across == 0 && down % 2 == 1) || (across % 2 == 1 && (down == 0 || down == across));
  });
}

Graph random_tree(internal::Random& random, int vertices) {
  GraphBuilder builder = with_vertices(vertices);
  for (Vertex v = 1; v < vertices; ++v) builder.add_edge(v, random.below(v));
  return builder.build();
}

// A cycle and a matching.
Graph random_cubic(internal::Random& random, int vertices) {
  std::vector<Vertex> ends(vertices);
  std::iota(ends.begin(), ends.end(), 0);
  while (true) {
    random.shuffle(ends);
    GraphBuilder builder(cycle(vertices));
    for (int i = 0; i < vertices; i += 2) builder.add_edge(ends[i], ends[i + 1]);
    if (Graph graph = builder.build(); graph.edge_count() == vertices / 2 * 3) return graph;
  }
}

// Each base vertex becomes four vertices, for the even subsets of its edges, and two ends for each edge.
Graph cfi(const Graph& base, bool twisted) {
  GraphBuilder builder = with_vertices(10 * base.vertex_count());
  const auto end = [&](Vertex v, Edge e, int bit) {
    return 10 * v + 4 + 2 * static_cast<int>(std::ranges::find(base.out_edges(v), e) - base.out_edges(v).begin()) + bit;
  };
  for (Vertex v = 0; v < base.vertex_count(); ++v) {
    for (int i = 0; i < 12; ++i) {
      const int subset = i / 3;
      const int slot = i % 3;
      builder.add_edge(10 * v + subset, end(v, base.out_edges(v)[slot], subset < 3 && subset != slot ? 1 : 0));
    }
  }
  for (int i = 0; i < 2 * base.edge_count(); ++i) {
    const Edge e = i / 2;
    builder.add_edge(end(base.ends(e).source, e, i % 2),
                     end(base.ends(e).target, e, twisted && e == 0 ? 1 - i % 2 : i % 2));
  }
  return builder.build();
}

Graph disjoint_union(const std::vector<Graph>& parts) {
  GraphBuilder builder;
  for (const Graph& part : parts) {
    const int offset = builder.vertex_count();
    for (Vertex v = 0; v < part.vertex_count(); ++v) builder.add_vertex(std::to_string(offset + v));
    for (Vertex v = 0; v < part.vertex_count(); ++v) {
      for (const std::string& label : part.vertex_labels(v)) builder.add_vertex_label(offset + v, label);
      for (const Vertex w : part.cyclic_order(v)) builder.add_to_cyclic_order(offset + v, offset + w);
    }
    for (Edge e = 0; e < part.edge_count(); ++e) {
      const auto [u, v] = part.ends(e);
      const Edge copy =
          part.directed() ? builder.add_arc(offset + u, offset + v) : builder.add_edge(offset + u, offset + v);
      for (const std::string& label : part.edge_labels(e)) builder.add_edge_label(copy, label);
    }
  }
  return builder.build(Repeats::keep);
}

}  // namespace graphmatch::testing::families

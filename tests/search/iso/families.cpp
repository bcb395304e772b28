#include <graphmatch/instances/builder.hpp>
#include <graphmatch/tests/search/iso/families.hpp>

#include <algorithm>
#include <array>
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

Graph multipede(std::uint64_t seed, int unknowns, int uses, int odd) {
  internal::Random random(seed);
  std::vector<int> slots(static_cast<std::size_t>(unknowns) * uses);
  for (int i = 0; i < slots.size(); ++i) slots[i] = i % unknowns;
  const auto repeats = [&](int i) { return std::count(&slots[i - i % 3], &slots[i - i % 3] + 3, slots[i]) > 1; };
  for (int step = 0; step < 10 * slots.size(); ++step) {
    const int i = random.below(static_cast<int>(slots.size()));
    const int j = random.below(static_cast<int>(slots.size()));
    std::swap(slots[i], slots[j]);
    if (repeats(i) || repeats(j)) std::swap(slots[i], slots[j]);
  }
  const int equations = unknowns * uses / 3;
  GraphBuilder builder = with_vertices(2 * unknowns + 4 * equations);
  for (int i = 0; i < 4 * equations; ++i) {
    const int equation = i / 4;
    const std::array values{i % 2, i / 2 % 2, (i + i / 2 + (equation < odd ? 1 : 0)) % 2};
    for (int k = 0; k < 3; ++k) builder.add_edge(2 * unknowns + i, 2 * slots[3 * equation + k] + values[k]);
  }
  return builder.build();
}

// Stinson's hill climbing: a new triple may displace one old one.
Graph steiner(internal::Random& random, int points) {
  std::vector third(points, std::vector<int>(points, -1));
  const auto set = [&](int p, int q, int r, bool present) {
    third[p][q] = third[q][p] = present ? r : -1;
    third[p][r] = third[r][p] = present ? q : -1;
    third[q][r] = third[r][q] = present ? p : -1;
  };
  for (int missing = points * (points - 1) / 6; missing > 0;) {
    const int p = random.below(points);
    const int q = random.below(points);
    const int r = random.below(points);
    if (p == q || p == r || q == r || third[p][q] >= 0 || third[p][r] >= 0) continue;
    if (third[q][r] >= 0) {
      set(q, r, third[q][r], false);
    } else {
      --missing;
    }
    set(p, q, r, true);
  }
  std::vector<std::array<int, 3>> blocks;
  for (int p = 0; p < points; ++p) {
    for (int q = 0; q < p; ++q) {
      if (third[p][q] < q) blocks.push_back({p, q, third[p][q]});
    }
  }
  return from_rule(static_cast<int>(blocks.size()), [&](Vertex u, Vertex v) {
    return std::ranges::find_first_of(blocks[u], blocks[v]) != blocks[u].end();
  });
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

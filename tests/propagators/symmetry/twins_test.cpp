#include <graphmatch/propagators/symmetry/twins.hpp>
#include <graphmatch/tests/common/graphs.hpp>

#include <gtest/gtest.h>

namespace graphmatch::testing {

TEST(Twins, AreTheVerticesThatCanBeSwapped) {
  Random random(1);
  for (int trial = 0; trial < 500; ++trial) {
    const Graph graph = random_graph(random, random.below(7), random_kind(random));
    const auto can_swap = [&](Vertex u, Vertex v) {
      const auto moved = [&](Vertex w) { return w == u ? v : w == v ? u : w; };
      for (Edge e = 0; e < graph.edge_count(); ++e) {
        const Edge f = graph.find_edge(moved(graph.ends(e).source), moved(graph.ends(e).target));
        if (f == no_edge || graph.edge_labels(e) != graph.edge_labels(f)) return false;
      }
      return graph.vertex_labels(u) == graph.vertex_labels(v);
    };
    std::vector<Vertex> expected(graph.vertex_count(), 0);
    for (Vertex v = 0; v < graph.vertex_count(); ++v) {
      while (!can_swap(expected[v], v)) ++expected[v];
    }
    ASSERT_EQ(internal::least_twins(graph), expected) << words_of(graph);
  }
}

}  // namespace graphmatch::testing

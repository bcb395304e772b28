#include <graphmatch/instances/builder.hpp>
#include <graphmatch/instances/graph/graph_pair.hpp>
#include <graphmatch/model/core/edge_pairing.hpp>
#include <graphmatch/tests/common/brute_force.hpp>
#include <graphmatch/tests/common/graphs.hpp>

#include <gtest/gtest.h>

namespace graphmatch::testing {
namespace {

using internal::GraphPair;
using internal::ParallelEdges;

TEST(Bundles, MatchAsTheirEdgesCanBePaired) {
  Random random(1);
  for (int trial = 0; trial < 600 && !HasFailure(); ++trial) {
    const auto [first, second] = random_multigraph_pair(random, 3, 4);
    SCOPED_TRACE(words_of(first) + " and " + words_of(second));
    Comparison comparison{.labels = static_cast<LabelRule>(random.between(1, 3))};
    if (random.chance(0.3)) comparison.edges = [](Edge e, Edge f) { return (e + f) % 3 != 0; };
    const bool bijection = random.chance(0.5);
    const GraphPair graphs(first, second, comparison, LabelRule::equal,
                           bijection ? ParallelEdges::bijection : ParallelEdges::injection);
    ASSERT_FALSE(graphs.first().has_parallel_edges() || graphs.second().has_parallel_edges());
    for (Vertex a = 0; a < first.vertex_count(); ++a) {
      for (Vertex x = 0; x < second.vertex_count(); ++x) {
        EXPECT_EQ(graphs.vertices_match(a, x), graphs.unbundled().vertices_match(a, x));
      }
    }
    for (Edge e = 0; e < graphs.first().edge_count(); ++e) {
      for (Edge f = 0; f < graphs.second().edge_count(); ++f) {
        const Ends ab = graphs.first().ends(e);
        const Ends xy = graphs.second().ends(f);
        const auto own = graphs.first_edges_between(ab.source, ab.target);
        const auto others = graphs.second_edges_between(xy.source, xy.target);
        ASSERT_EQ(own.size(), edges_between(first, ab.source, ab.target).size());
        ASSERT_EQ(others.size(), edges_between(second, xy.source, xy.target).size());
        const int most = most_matching_edges(first, second, comparison, ab, xy);
        const bool match = most == own.size() && (!bijection || most == others.size());
        EXPECT_EQ(graphs.pair_edges(own, others).size(), most);
        EXPECT_EQ(internal::most_edges_paired(graphs, ab, xy), most);
        EXPECT_EQ(graphs.edges_match(e, f), match);
        EXPECT_TRUE(match || !graphs.all_edges_match());
        EXPECT_TRUE(!graphs.matches_by_class() || match == (graphs.first_edge_class(e) == graphs.second_edge_class(f)));
      }
    }
  }
}

TEST(Bundles, NoGivenLabelPassesForABundle) {
  const Graph doubled = multigraph_of("a-b a-b");
  GraphBuilder forged(graph_of("x-y"));
  forged.add_edge_label(0, internal::bundled(doubled, true).edge_labels(0).front());
  EXPECT_FALSE(GraphPair(doubled, forged.build(), {}, LabelRule::equal, ParallelEdges::bijection).edges_match(0, 0));
}

}  // namespace
}  // namespace graphmatch::testing

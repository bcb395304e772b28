#include <graphmatch/instances/builder.hpp>
#include <graphmatch/instances/graph/graph_pair.hpp>
#include <graphmatch/support/errors.hpp>
#include <graphmatch/tests/common/graphs.hpp>

#include <gmock/gmock.h>

namespace graphmatch::testing {
namespace {

using ::testing::ElementsAre;

std::vector<int> listed(std::span<const int> items) { return {items.begin(), items.end()}; }

TEST(Graph, ARepeatedEdgeIsOneEdgeWithAllItsLabels) {
  const Graph graph = graph_of("a-b:y b-a:x a-a a-c");
  EXPECT_EQ(words_of(graph), "a b c a-b:x:y a-a a-c");
  EXPECT_THAT(listed(graph.out(0)), ElementsAre(1, 2));
  EXPECT_EQ(graph.loop(0), 1);
  EXPECT_EQ(graph.find_edge(1, 2), no_edge);
}

TEST(Graph, AnArcTurnsEdgesIntoOppositeArcs) {
  const Graph graph = graph_of("a-b:x c-c b>c");
  EXPECT_EQ(words_of(graph), "a b c a>b:x c>c b>c b>a:x");
  EXPECT_THAT(listed(graph.in(1)), ElementsAre(0));
  EXPECT_THAT(listed(graph.out(1)), ElementsAre(0, 2));
}

TEST(Graph, NamesStayDistinctWhenTheyStopBeingConsecutiveNumbers) {
  const Graph graph = graph_of("7 8 007 9 x 8");
  EXPECT_EQ(words_of(graph), "7 8 007 9 x");
  EXPECT_EQ(graph.find_vertex("9"), 3);
  EXPECT_EQ(graph.find_vertex("10"), std::nullopt);
}

TEST(Graph, AttributesFollowMergedEdgesAndParallelEdgesKeepTheirOwn) {
  for (const Repeats repeats : {Repeats::merge, Repeats::keep}) {
    GraphBuilder builder;
    builder.add_numbered_vertices(2);
    builder.set_edge_attribute(builder.add_edge(0, 1), "weight", {"1.5"});
    builder.set_edge_attribute(builder.add_edge(1, 0), "weight", {"2"});
    const Graph graph = builder.build(repeats);
    EXPECT_EQ(graph.has_parallel_edges(), repeats == Repeats::keep);
    EXPECT_EQ(graph.edge_attribute(0, "weight")->number(), repeats == Repeats::keep ? 1.5 : 2);
    EXPECT_EQ(graph.vertex_attribute(0, "weight"), nullptr);
  }
}

TEST(Graph, TheBuilderRefusesAVertexThatDoesNotExist) { EXPECT_THROW(GraphBuilder().add_edge(0, 0), UsageError); }

TEST(GraphPair, ComparesLabelSetsByItsRule) {
  const Graph first = graph_of("a:A b c:C");
  const Graph second = graph_of("x:B:A y:A");
  const internal::GraphPair subset(first, second, {}, LabelRule::subset);
  const internal::GraphPair equal(first, second, {}, LabelRule::equal);
  EXPECT_TRUE(subset.vertices_match(0, 0) && subset.vertices_match(1, 1) && equal.vertices_match(0, 1));
  EXPECT_FALSE(subset.vertices_match(2, 0) || equal.vertices_match(0, 0) || equal.vertices_match(1, 1));
}

TEST(GraphPair, APredicateSeesTheEdgeNumbersOfTheGraphsAsGiven) {
  Comparison comparison;
  comparison.edges = [](Edge e, Edge) { return e == 1; };
  const internal::GraphPair pair(graph_of("a-b b-c"), graph_of("x>y"), comparison, LabelRule::equal);
  EXPECT_TRUE(pair.edges_match(pair.first().find_edge(2, 1), 0));
  EXPECT_FALSE(pair.edges_match(pair.first().find_edge(1, 0), 0));
}

}  // namespace
}  // namespace graphmatch::testing

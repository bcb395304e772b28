#include <graphmatch/heuristics/scorers/scorers.hpp>
#include <graphmatch/instances/builder.hpp>
#include <graphmatch/model/mcs/check.hpp>
#include <graphmatch/tests/common/graphs.hpp>

#include <gtest/gtest.h>

namespace graphmatch::testing::scorers {
namespace {

using namespace internal;
using Definition = std::function<void(const MoveScorer&)>;

// Makes random moves among the first few vertices, and holds each to its promised gain and to the definition.
void wander(MoveScorer& scorer, Random& random, bool rows_are_exact, const Definition& check) {
  const int rows = std::min(7, scorer.graphs().first().vertex_count());
  std::vector<double> row(scorer.graphs().second().vertex_count());
  Mapping flips;
  for (int step = 0; step < 40 && rows > 0 && !row.empty(); ++step) {
    const Pair move{random.below(rows), random.below(std::min<int>(7, row.size()))};
    scorer.gains(move.first, row);
    if (row[move.second] == no_move) continue;
    const double gain = scorer.expand(move, row[move.second], flips);
    ASSERT_TRUE(rows_are_exact ? gain == row[move.second] : gain <= row[move.second]);
    const double before = scorer.score();
    for (const Pair pair : flips) scorer.flip(pair);
    ASSERT_EQ(scorer.score(), before + gain);
    check(scorer);
  }
}

void for_random_graphs(const std::function<void(const GraphPair&, Random&)>& test) {
  Random random(1);
  for (int round = 0; round < 150 && !::testing::Test::HasFailure(); ++round) {
    auto [first, second] = random_pair(random, 7, 7);
    SCOPED_TRACE(words_of(first) + " | " + words_of(second));
    // With this many pairs the gains are no longer stored.
    for (Graph* graph : {&first, &second}) {
      GraphBuilder builder(*graph);
      builder.add_numbered_vertices(round % 15 == 0 ? 1500 : 0, 100);
      *graph = builder.build();
    }
    test(GraphPair(first, second, {}, round % 2 == 0 ? LabelRule::equal : LabelRule::subset), random);
  }
}

// The sum of `gain` over the edges that the mapping carries onto edges.
double sum_over_edges(const MoveScorer& scorer, const std::function<double(Edge, Edge)>& gain) {
  double sum = 0;
  for (Edge e = 0; e < scorer.graphs().first().edge_count(); ++e) {
    const auto [a, b] = scorer.graphs().first().ends(e);
    if (scorer.images(a).empty() || scorer.images(b).empty()) continue;
    const Edge f = scorer.graphs().second().find_edge(scorer.images(a)[0], scorer.images(b)[0]);
    if (f != no_edge) sum += gain(e, f);
  }
  return sum;
}

TEST(Scorers, CommonSubgraphsStayValid) {
  for_random_graphs([](const GraphPair& graphs, Random& random) {
    const McsVariant variant{.connected = random.chance(0.5), .edges = random.chance(0.5)};
    wander(*common_subgraph_scorer(graphs, variant.edges, variant.connected), random, !variant.connected,
           [&](const MoveScorer& scorer) {
             EXPECT_EQ(scorer.score(), scorer.is_solution() ? check_mcs(graphs, scorer.mapping(), variant) : 0);
           });
  });
}

TEST(Scorers, AssignmentsSumTheirGains) {
  for_random_graphs([](const GraphPair& graphs, Random& random) {
    const PairGains gains{.constant = -3,
                          .vertices = [](Vertex a, Vertex x) { return (a + x) % 7 == 3 ? no_move : (a * x) % 5 - 1; },
                          .edges = [](Edge e, Edge f) { return (3 * e + f) % 7 - 2; },
                          .total = random.chance(0.5)};
    wander(*assignment_scorer(graphs, gains), random, true, [&](const MoveScorer& scorer) {
      double sum = gains.constant + sum_over_edges(scorer, gains.edges);
      for (const auto& [a, x] : scorer.mapping()) sum += gains.vertices(a, x);
      EXPECT_EQ(scorer.score(), sum);
    });
  });
}

TEST(Scorers, EmbeddingsCountMismatchedEdges) {
  for_random_graphs([](const GraphPair& graphs, Random& random) {
    const Graph& first = graphs.first();
    const Graph& second = graphs.second();
    if (first.vertex_count() >= second.vertex_count()) return;
    const bool induced = random.chance(0.5);
    wander(*embedding_scorer(graphs, induced), random, true, [&](const MoveScorer& scorer) {
      const auto fits = [&](Vertex a) { return graphs.vertices_match(a, scorer.images(a)[0]); };
      const double carried = sum_over_edges(scorer, [&](Edge e, Edge f) {
        return graphs.edges_match(e, f) && fits(first.ends(e).source) && fits(first.ends(e).target);
      });
      double extra = -carried;
      for (Edge f = 0; f < second.edge_count(); ++f) {
        extra += !scorer.preimages(second.ends(f).source).empty() && !scorer.preimages(second.ends(f).target).empty();
      }
      const double mismatched = first.edge_count() - carried + (induced ? extra : 0);
      EXPECT_EQ(mismatch_of_score(graphs, scorer.score()), mismatched / std::max(1, first.edge_count()));
    });
  });
}

}  // namespace
}  // namespace graphmatch::testing::scorers

#include <graphmatch/instances/builder.hpp>
#include <graphmatch/propagators/symmetry/symmetry.hpp>
#include <graphmatch/search/iso.hpp>
#include <graphmatch/tests/common/graphs.hpp>
#include <graphmatch/tests/search/iso/families.hpp>

#include <gtest/gtest.h>

#include <future>

namespace graphmatch::testing::symmetry_test {
namespace {

using internal::Count;
using internal::Symmetry;
using namespace families;

constexpr int rounds = 40;

Count factorial(int n) { return Count::arrangements(n, n); }

Result solve(const Graph& first, const Graph& second, const char* search, const Enumeration& enumeration = {},
             const SideConstraints& constraints = {}) {
  // The limit turns a search that has lost its pruning into a failure.
  return solve_iso(first, second, {{.search = search, .constraints = constraints, .time_limit = 100}, enumeration});
}

// Two copies, with each vertex joined to its twin.
Graph doubled(const Graph& graph) {
  GraphBuilder builder(disjoint_union({graph, graph}));
  for (Vertex v = 0; v < graph.vertex_count(); ++v) builder.add_edge(v, v + graph.vertex_count());
  return builder.build();
}

// Copies of random graphs, trees and cycles, at times under one hub; or one large graph, for Traces.
Graph patchwork(Random& random) {
  const GraphKind kind = random_kind(random);
  if (random.chance(0.4))
    return doubled(random_graph(random, 40, {kind.directed, kind.loops, kind.vertex_labels, kind.edge_labels, 0.03}));
  std::vector<Graph> parts;
  for (int vertices = 0; vertices <= 64;) {
    const int size = random.between(3, 12);
    const std::array choices{random_graph(random, size, kind), random_tree(random, size), cycle(size)};
    const int copies = random.between(1, 3);
    parts.insert(parts.end(), copies, choices[random.below(3)]);
    vertices += copies * size;
  }
  if (random.chance(0.5)) return disjoint_union(parts);
  GraphBuilder builder(disjoint_union(parts));
  const Vertex hub = builder.add_vertex("hub");
  for (Vertex v = 0; v < hub; ++v) builder.add_edge(hub, v);
  return builder.build();
}

TEST(Symmetry, KnowsGroupOrders) {
  const std::vector<std::pair<Graph, Count>> cases = {
      {Graph(), 1},
      {graph_of("a>b b>c c>a"), 3},
      {graph_of("a-b:x b-c:y c-d:x d-a:y"), 4},
      {graph_of("a-a:x b-b:x c-c:y d:x"), 2},
      {empty(70), factorial(70)},
      {star(30), factorial(30)},
      {hypercube(7), factorial(7) * 128},
      {torus(9, 10), 360},
      {disjoint_union({rook(), rook(), shrikhande(), rook(), shrikhande()}),
       Count(1152) * 1152 * 1152 * 6 * 192 * 192 * 2}};
  Random random(1);
  for (const auto& [graph, order] : cases) {
    EXPECT_EQ(group_order(Symmetry(graph).stabiliser_chain()).text(), order.text());
    for (const char* search : {"auto", "dfs"}) {
      EXPECT_EQ(solve(graph, shuffled(random, graph), search, {.count = true}).count, order.text());
    }
  }
}

TEST(Symmetry, KeepsColoursAndMayIgnoreLabels) {
  const Graph path = graph_of("a:x a-b b-c c-d d-e");
  EXPECT_TRUE(Symmetry(path).orbits().trivial());
  const Symmetry unlabelled(path, internal::Labels::ignore);
  EXPECT_EQ(unlabelled.orbits().least, (std::vector{0, 1, 2, 1, 0}));
  EXPECT_EQ(unlabelled.stabiliser_chain().at(0).orbit, (std::vector{0, 4}));
  EXPECT_TRUE(unlabelled.stabiliser_chain(std::vector{0, 7, 0, 0, 0}).empty());
}

TEST(Symmetry, TracesAgreesWithTheModel) {
  Random random(2);
  for (int round = 0; round < rounds; ++round) {
    const Graph graph = patchwork(random);
    const Graph copy = shuffled(random, graph);
    ASSERT_EQ(canonical_key(graph), canonical_key(copy)) << words_of(graph);
    ASSERT_EQ(solve(graph, copy, round % 2 == 0 ? "auto" : "dfs", {.count = true}).count,
              group_order(Symmetry(copy).stabiliser_chain()).text())
        << words_of(graph);
  }
}

TEST(Symmetry, PrunesTheHardFamilies) {
  Random random(3);
  const Graph base = random_cubic(random, 40);
  std::vector<Graph> parts(12, rook());
  parts.resize(24, shrikhande());
  const Graph balanced = disjoint_union(parts);
  parts.back() = rook();
  const std::vector<std::pair<Graph, Graph>> different = {{cfi(base, false), cfi(base, true)},
                                                          {torus(20, 20), torus(16, 25)},
                                                          {balanced, disjoint_union(parts)},
                                                          {random_cubic(random, 500), random_cubic(random, 500)}};
  for (const auto& [graph, other] : different) {
    const Graph copy = shuffled(random, graph);
    for (const char* search : {"auto", "dfs"}) {
      EXPECT_EQ(solve(graph, copy, search).status, Status::satisfiable);
      EXPECT_EQ(solve(graph, shuffled(random, other), search, {.all = true}).status, Status::unsatisfiable);
      EXPECT_EQ(solve(graph, other, search, {}, {.pins = {{0, 0}}}).status, Status::unsatisfiable);
    }
    EXPECT_EQ(solve(copy, other, "auto", {}, {.forbidden = {{0, 0}}}).status, Status::unsatisfiable);
  }
  EXPECT_EQ(solve(different[0].first, shuffled(random, different[0].first), "auto", {.limit = 20}).count, "20");
}

// Traces alone would not end on these.
TEST(Symmetry, SettlesGraphsThatOnlyLookSymmetric) {
  Random random(7);
  const Graph base = random_cubic(random, 200);
  const std::vector<std::pair<Graph, Graph>> different = {{multipede(1, 300, 4), multipede(1, 300, 4, 1)},
                                                          {cfi(base, false), cfi(base, true)},
                                                          {steiner(random, 31), steiner(random, 31)}};
  for (const auto& [graph, other] : different) {
    const Graph copy = shuffled(random, graph);
    for (const char* search : {"auto", "dfs"}) {
      EXPECT_EQ(solve(graph, copy, search).status, Status::satisfiable);
      EXPECT_EQ(solve(copy, other, search).status, Status::unsatisfiable);
    }
  }
  const Graph& rigid = different[0].first;
  EXPECT_EQ(solve(rigid, shuffled(random, rigid), "auto", {.count = true}).count, "1");
  EXPECT_EQ(solve(rigid, rigid, "auto", {}, {.forbidden = {{0, 0}}}).status, Status::unsatisfiable);
}

TEST(Symmetry, TakesUnionsApart) {
  Random random(6);
  std::vector<Graph> parts;
  for (int i = 0; i < 40; ++i) parts.insert(parts.end(), 3, random_cubic(random, 4 + i % 6 * 2));
  const Graph graph = disjoint_union(parts);
  EXPECT_EQ(canonical_key(graph), canonical_key(shuffled(random, graph)));
  EXPECT_EQ(Symmetry(graph_of("a-b c-d e-f")).orbits().least, std::vector(6, 0));
}

TEST(Symmetry, DeepSearchesStayLinear) {
  Random random(4);
  for (const Graph& graph : {empty(30000), star(30000), random_tree(random, 30000)}) {
    const Result result = solve(graph, shuffled(random, graph), "dfs");
    EXPECT_EQ(result.status, Status::satisfiable);
    EXPECT_LE(result.stats.nodes, 30002);
  }
  EXPECT_EQ(solve(star(2000), star(2000), "auto", {.count = true}).count, factorial(2000).text());
  EXPECT_EQ(solve(empty(40), empty(40), "dfs", {}, {.allowed = {{39, {0, 1}}, {38, {0, 1}}, {37, {0, 1}}}}).status,
            Status::unsatisfiable);
}

TEST(Symmetry, OneCancelledCallSpoilsNoOther) {
  Random random(5);
  const Graph graph = cfi(random_cubic(random, 60), false);
  const std::string key = canonical_key(graph);
  Cancellation stop;
  auto cancelled = std::async(std::launch::async, [&] {
    while (true) canonical_key(graph, {.cancellation = &stop});
  });
  for (int round = 0; round < 6; ++round) {
    EXPECT_EQ(canonical_key(shuffled(random, graph)), key);
    if (round == 2) stop.request();
  }
  EXPECT_THROW(cancelled.get(), Cancelled);
  EXPECT_EQ(solve_iso(graph, graph, {{.cancellation = &stop}}).status, Status::unknown);
}

}  // namespace
}  // namespace graphmatch::testing::symmetry_test

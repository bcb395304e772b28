#include <graphmatch/model/iso/partition_model.hpp>
#include <graphmatch/search/automorphisms.hpp>
#include <graphmatch/search/iso.hpp>
#include <graphmatch/search/iso/probing.hpp>
#include <graphmatch/tests/common/graphs.hpp>
#include <graphmatch/tests/search/iso/families.hpp>

#include <gtest/gtest.h>

#include <numeric>
#include <set>

namespace graphmatch::testing {
namespace {

using namespace families;

std::set<Mapping> products_of(const std::vector<Mapping>& generators, int vertices) {
  std::vector<Mapping> open(1);
  for (Vertex v = 0; v < vertices; ++v) open[0].push_back({v, v});
  std::set<Mapping> products{open[0]};
  while (!open.empty()) {
    const Mapping known = std::move(open.back());
    open.pop_back();
    for (const Mapping& moved : generators) {
      Mapping product = known;
      for (const auto& [v, image] : moved) product[v].second = known[image].second;
      if (products.insert(product).second) open.push_back(product);
    }
  }
  return products;
}

// Listing by Ullmann's algorithm knows nothing of groups.
void expect_group(const Graph& graph, bool ignore_labels, const char* search) {
  std::set<Mapping> listed;
  IsoOptions options{{.search = search}, {.all = true}};
  options.comparison.labels = ignore_labels ? LabelRule::ignore : LabelRule::equal;
  options.on_solution = [&](const Mapping& mapping) { return listed.insert(mapping).second; };
  solve_iso(graph, graph, options);
  std::set<std::vector<Vertex>> orbits;
  for (Vertex v = 0; v < graph.vertex_count(); ++v) {
    std::set<Vertex> images;
    for (const Mapping& mapping : listed) images.insert(mapping[v].second);
    orbits.emplace(images.begin(), images.end());
  }
  const AutomorphismGroup group = automorphisms(graph, {.ignore_labels = ignore_labels});
  EXPECT_EQ(group.order, std::to_string(listed.size()));
  EXPECT_TRUE(std::ranges::equal(group.orbits, orbits));
  EXPECT_TRUE(products_of(group.generators, graph.vertex_count()) == listed);
}

TEST(Automorphisms, AreThoseThatCanBeListed) {
  Random random(1);
  for (int round = 0; round < 200 && !HasFailure(); ++round) {
    GraphKind kind = random.chance(0.4) ? GraphKind{.density = random.real()} : random_kind(random);
    kind.parallel_edges = random.chance(0.3);
    Graph graph = random_graph(random, random.between(0, 6), kind);
    if (graph.vertex_count() <= 3) graph = disjoint_union(std::vector(graph.vertex_count() == 3 ? 2 : 3, graph));
    SCOPED_TRACE(words_of(graph));
    expect_group(shuffled(random, graph), random.chance(0.3), "ullmann");
  }
  expect_group(shuffled(random, torus(8, 9)), false, "dfs");
  expect_group(shuffled(random, disjoint_union({cycle(70), star(2), cycle(3)})), false, "dfs");
}

TEST(Automorphisms, AProbeFindsTheGroupWithoutTraces) {
  Random random(2);
  for (const Graph& graph : {cfi(random_cubic(random, 8), false), multipede(3, 9, 2), torus(4, 5), star(4), rook()}) {
    const Graph copy = shuffled(random, graph);
    const Mapping known = solve_iso(graph, copy).mapping.value();
    const internal::GraphPair graphs(graph, copy, {}, LabelRule::equal);
    const Options options;
    internal::Run run(graphs, options, {});
    internal::iso::PartitionModel model(graphs, run);
    internal::MatchSpace root(model);
    ASSERT_NE(root.status(), Gecode::SS_FAILED);
    internal::iso::GroupProbe probe(internal::iso::partition_state(root), known, run);
    ASSERT_TRUE(probe.advance(1'000'000'000)) << words_of(graph);
    const int order = std::reduce(probe.orbit_sizes().begin(), probe.orbit_sizes().end(), 1, std::multiplies());
    const AutomorphismGroup group = automorphisms(graph);
    EXPECT_EQ(std::to_string(order), group.order);
    EXPECT_TRUE(products_of(probe.generators(), graph.vertex_count()) ==
                products_of(group.generators, graph.vertex_count()));
  }
}

TEST(Automorphisms, OfLargeGroupsAndOfHardGraphs) {
  const AutomorphismGroup group = automorphisms(star(25));
  EXPECT_EQ(group.order, "15511210043330985984000000");
  EXPECT_EQ(group.orbits.size(), 2);
  EXPECT_EQ(automorphisms(multipede(1, 300, 4)).order, "1");
  // One flip for each independent cycle of a rigid base.
  Random random(3);
  const Graph base = random_cubic(random, 120);
  ASSERT_EQ(automorphisms(base).order, "1");
  EXPECT_EQ(automorphisms(cfi(base, false)).order, std::to_string(std::uint64_t{1} << 61));
  Cancellation stop;
  stop.request();
  EXPECT_THROW(automorphisms(cycle(5), {.cancellation = &stop}), Cancelled);
}

}  // namespace
}  // namespace graphmatch::testing

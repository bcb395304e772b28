#include <graphmatch/instances/builder.hpp>
#include <graphmatch/model/iso/check.hpp>
#include <graphmatch/model/variables.hpp>
#include <graphmatch/search/iso.hpp>
#include <graphmatch/tests/common/brute_force.hpp>
#include <graphmatch/tests/common/graphs.hpp>
#include <graphmatch/tests/search/iso/families.hpp>

#include <gmock/gmock.h>

#include <algorithm>
#include <set>

namespace graphmatch::testing::iso_test {
namespace {

using ::testing::HasSubstr;
using ::testing::ThrowsMessage;

constexpr int rounds = 600;

bool labels_fit(const LabelSet& own, const LabelSet& other, LabelRule rule) {
  return rule == LabelRule::ignore || (rule == LabelRule::subset ? std::ranges::includes(other, own) : own == other);
}

bool keeps_orders(const Graph& first, const Graph& second, const Mapping& mapping, bool reversed) {
  return std::ranges::all_of(mapping, [&](Pair pair) {
    std::vector<Vertex> images;
    for (const Vertex b : first.cyclic_order(pair.first)) images.push_back(mapping[b].second);
    if (reversed) std::ranges::reverse(images);
    for (std::size_t i = 0; i < images.size() && !std::ranges::equal(images, second.cyclic_order(pair.second)); ++i) {
      std::rotate(images.begin(), images.begin() + 1, images.end());
    }
    return std::ranges::equal(images, second.cyclic_order(pair.second));
  });
}

bool is_solution(const Graph& first, const Graph& second, const IsoOptions& options, const Mapping& mapping) {
  Comparison rule = options.comparison;
  if (rule.labels == LabelRule::automatic) rule.labels = LabelRule::equal;
  for (const auto& [a, x] : mapping) {
    if (!labels_fit(first.vertex_labels(a), second.vertex_labels(x), rule.labels)) return false;
    if (rule.vertices && !rule.vertices(a, x)) return false;
    for (const auto& [b, y] : mapping) {
      const std::size_t edges = edges_between(first, a, b).size();
      if (edges != edges_between(second, x, y).size()) return false;
      if (edges > 0 && most_matching_edges(first, second, rule, {a, b}, {x, y}) != edges) return false;
    }
  }
  return obeys(mapping, options.constraints) && (!options.ordered || keeps_orders(first, second, mapping, false) ||
                                                 (options.mirror && keeps_orders(first, second, mapping, true)));
}

std::set<Mapping> all_by_definition(const Graph& first, const Graph& second, const IsoOptions& options) {
  std::set<Mapping> solutions;
  if (first.vertex_count() != second.vertex_count()) return solutions;
  for_each_mapping(first, second, Functions::injective, [&](const Mapping& mapping) {
    if (is_solution(first, second, options, mapping)) solutions.insert(mapping);
  });
  return solutions;
}

// A new random order at each vertex, or else the graph's own, maybe reversed.
Graph reordered(const Graph& graph, Random* random, bool reversed = false) {
  GraphBuilder builder;
  builder.add_numbered_vertices(graph.vertex_count());
  if (graph.directed()) builder.set_directed();
  for (Edge e = 0; e < graph.edge_count(); ++e) {
    const auto [u, v] = graph.ends(e);
    const Edge copy = graph.directed() ? builder.add_arc(u, v) : builder.add_edge(u, v);
    for (const std::string& label : graph.edge_labels(e)) builder.add_edge_label(copy, label);
  }
  for (Vertex v = 0; v < graph.vertex_count(); ++v) {
    for (const std::string& label : graph.vertex_labels(v)) builder.add_vertex_label(v, label);
    std::vector<Vertex> order(graph.cyclic_order(v).begin(), graph.cyclic_order(v).end());
    if (random != nullptr) {
      order.clear();
      std::ranges::set_union(graph.out(v), graph.in(v), std::back_inserter(order));
      order.erase(std::unique(order.begin(), order.end()), order.end());
      random->shuffle(order);
    }
    if (reversed) std::ranges::reverse(order);
    for (const Vertex w : order) builder.add_to_cyclic_order(v, w);
  }
  return builder.build(Repeats::keep);
}

Graph as_arcs(const Graph& graph) {
  GraphBuilder builder(graph);
  builder.set_directed();
  return builder.build(Repeats::keep);
}

// Mostly isomorphic, or nearly so, and often symmetric.
std::pair<Graph, Graph> close_pair(Random& random) {
  GraphKind kind = random.chance(0.4) ? GraphKind{.density = random.real()} : random_kind(random);
  kind.parallel_edges = random.chance(0.3);
  Graph first = reordered(random_graph(random, random.between(0, 6), kind), &random);
  if (first.vertex_count() <= 3 && random.chance(0.6)) first = families::disjoint_union({first, first});
  Graph second = random.chance(0.2) ? reordered(random_graph(random, first.vertex_count(), kind), &random) : first;
  if (random.chance(0.4)) second = reordered(second, random.chance(0.5) ? &random : nullptr, true);
  return {first, shuffled(random, random.chance(0.1) ? as_arcs(second) : second)};
}

IsoOptions random_options(Random& random, const Graph& first, const Graph& second, bool ordered) {
  IsoOptions options;
  options.ordered = ordered;
  options.mirror = ordered && random.chance(0.5);
  options.search = std::array{"auto", "dfs", "ullmann", "astar"}[random.below(ordered || random.chance(0.7) ? 2 : 4)];
  options.threads = random.chance(0.1) ? 2 : 1;
  options.comparison.labels = static_cast<LabelRule>(random.below(4));
  if (random.chance(0.1)) options.comparison.vertices = [](Vertex a, Vertex x) { return (a + 2 * x) % 7 != 3; };
  if (random.chance(0.1)) options.comparison.edges = [](Edge e, Edge f) { return (e + 2 * f) % 17 != 3; };
  if (random.chance(0.4)) options.constraints = random_constraints(random, first, second);
  if (random.chance(0.2)) options.constraints = {.pins = options.constraints.pins};
  return options;
}

void expect_solutions(const Graph& first, const Graph& second, IsoOptions options, const std::set<Mapping>& expected) {
  const Result one = solve_iso(first, second, options);
  ASSERT_EQ(one.status, expected.empty() ? Status::unsatisfiable : Status::satisfiable);
  ASSERT_TRUE(expected.empty() || expected.contains(one.mapping.value()));
  options.enumeration = {.count = true};
  const Result counted = solve_iso(first, second, options);
  ASSERT_EQ(counted.count, std::to_string(expected.size()));
  ASSERT_EQ(counted.status, one.status);
  options.enumeration.limit = 3;
  ASSERT_EQ(solve_iso(first, second, options).count, std::to_string(std::min<std::size_t>(3, expected.size())));
  std::multiset<Mapping> listed;
  options.enumeration = {.all = true};
  options.on_solution = [&](const Mapping& mapping) { return listed.insert(mapping) != listed.end(); };
  ASSERT_EQ(solve_iso(first, second, options).status, one.status);
  ASSERT_TRUE(std::ranges::equal(listed, expected));
}

TEST(Iso, AgreesWithBruteForce) {
  Random random(1);
  for (int round = 0; round < rounds && !HasFailure(); ++round) {
    const auto [first, second] = round % 10 == 0 ? random_multigraph_pair(random, 3, 3) : close_pair(random);
    IsoOptions options = random_options(random, first, second, round % 2 == 1);
    SCOPED_TRACE(std::to_string(round) + ", " + options.search + ": " + words_of(first) + " | " + words_of(second));
    std::set<Mapping> expected = all_by_definition(first, second, options);
    if (first.vertex_count() >= 2 && random.chance(0.2)) {
      const bool branches = random.chance(0.5);
      options.extension = gecode_extension([=](const Gecode::Home& home, const Gecode::IntVarArgs& images) {
        Gecode::linear(home, Gecode::IntVarArgs{images[0], images[1]}, Gecode::IRT_LQ, 5);
        if (branches) Gecode::branch(home, images, Gecode::INT_VAR_NONE(), Gecode::INT_VAL_MAX());
      });
      std::erase_if(expected, [](const Mapping& mapping) { return mapping[0].second + mapping[1].second > 5; });
    }
    expect_solutions(first, second, options, expected);
  }
}

TEST(Iso, KeysAreEqualExactlyForIsomorphicGraphs) {
  Random random(2);
  for (int round = 0; round < rounds; ++round) {
    const auto [first, second] = close_pair(random);
    const KeyOptions key{.ordered = round % 3 > 0, .mirror = round % 3 == 2, .ignore_labels = random.chance(0.3)};
    IsoOptions options{.ordered = key.ordered, .mirror = key.mirror};
    options.comparison.labels = key.ignore_labels ? LabelRule::ignore : LabelRule::equal;
    ASSERT_EQ(canonical_key(first, key) == canonical_key(second, key),
              !all_by_definition(first, second, options).empty())
        << round << ": " << words_of(first) << " | " << words_of(second);
  }
  EXPECT_NE(canonical_key(graph_of("a:x:y")), canonical_key(graph_of("a:xy")));
  EXPECT_THAT(canonical_key_version(), HasSubstr("nauty 2."));
}

TEST(Iso, PairsParallelEdges) {
  const Graph ring = multigraph_of("a-b a-b b-c c-d c-d d-e e-f e-f f-a");
  for (const char* search : {"auto", "dfs", "ullmann", "astar"}) {
    EXPECT_EQ(solve_iso(ring, ring, {{.search = search}, {.count = true}}).count, "6");
  }
  EXPECT_EQ(solve_iso(ring, ring, {.enumeration = {.count = true}, .ordered = true}).count, "6");
  EXPECT_EQ(solve_iso(ring, ring, {{.search = "tabu"}}).status, Status::satisfiable);
  EXPECT_EQ(solve_iso(multigraph_of("a-b a-b c"), graph_of("a-b b-c")).reason, "the parallel edges differ");
}

TEST(Iso, LocalSearchFindsMappingsAndNeverSaysNo) {
  Random random(3);
  const Graph tree = families::random_tree(random, 8);
  for (const char* search : {"greedy", "tabu", "descent"}) {
    IsoOptions options;
    options.search = search;
    EXPECT_EQ(solve_iso(families::cycle(5), shuffled(random, families::cycle(5)), options).status, Status::satisfiable);
    EXPECT_EQ(solve_iso(tree, families::cycle(8), options).status, Status::unknown);
    EXPECT_EQ(solve_iso(graph_of("a-b"), tree, options).status, Status::unknown);
  }
}

TEST(Iso, SaysWhichInvariantDiffers) {
  const std::vector<std::array<const char*, 3>> cases = {
      {"a", "a b", "vertices differ: 1 and 2"},
      {"a-b", "a b", "edges differ: 1 and 0"},
      {"a-a b", "a-b", "loops differ: 1 and 0"},
      {"a:x", "a:y", "vertex labels"},
      {"a-b:x", "a-b", "edge labels"},
      {"a>b a>c", "b>a c>a", "degree sequences"},
      {"a-b b-c c-a d-e e-f f-d", "a-b b-c c-d d-e e-f f-a", "components differ: 2 and 1"},
      {"a-b b-c c-d e-f", "a-b b-c d-e e-f", "sizes of the connected components"},
      {"a:x a-b b-c", "b:x a-b b-c", "surroundings"}};
  for (const auto& [first, second, reason] : cases) {
    EXPECT_THAT(solve_iso(graph_of(first), graph_of(second)).reason, HasSubstr(reason));
  }
}

TEST(Iso, RefusesWhatItCannotHonour) {
  GraphBuilder builder(multigraph_of("a-b a-b a-c a-d"));
  for (const Vertex v : {1, 2, 1, 3}) builder.add_to_cyclic_order(0, v);
  const Graph apart = builder.build(Repeats::keep);
  EXPECT_THROW(canonical_key(apart, {.ordered = true}), InputError);
  EXPECT_THROW(solve_iso(apart, apart, {.ordered = true}), InputError);
  EXPECT_THROW(solve_iso({}, {}, {.mirror = true}), UsageError);
  EXPECT_THROW(solve_iso({}, {}, {{.search = "tabu"}, {}, true}), UsageError);
}

TEST(Iso, WarnsOfAStartThatItHasNoUseFor) {
  EXPECT_THAT(solve_iso({}, {}, {.full_start = true}).warnings.at(0), HasSubstr("the start has no effect"));
  EXPECT_TRUE(solve_iso({}, {}, {{.search = "ullmann"}, {}, false, false, true}).warnings.empty());
}

TEST(Iso, CheckerRejectsWhatIsNoIsomorphism) {
  const auto check = [](const char* first, const char* second, const Mapping& mapping) {
    internal::check_isomorphism({graph_of(first), graph_of(second), {}, LabelRule::equal}, mapping);
  };
  const Mapping same = {{0, 0}, {1, 1}};
  EXPECT_NO_THROW(check("a>b", "a>b", same));
  EXPECT_THROW(check("a b", "a b c", same), internal::InvalidMapping);
  for (const char* second : {"a b b>a", "a>b b>a", "a>b:x", "a:x a>b", "a>a b"}) {
    EXPECT_THROW(check("a>b", second, same), internal::InvalidMapping) << second;
  }
  const internal::Rotation torus(families::torus(3, 3), "");
  const std::vector<Vertex> flipped = {0, 2, 1, 3, 5, 4, 6, 8, 7};
  EXPECT_NO_THROW(internal::check_cyclic_orders(torus, torus, flipped, true));
  EXPECT_THROW(internal::check_cyclic_orders(torus, torus, flipped, false), internal::InvalidMapping);
}

// The centre c and its neighbours p, q and r, at these points or in this order.
Graph claw(const std::vector<std::array<const char*, 2>>& points, const std::vector<Vertex>& order = {}) {
  GraphBuilder builder(graph_of("c p:1 q:2 r:3 s c-p c-q c-r"));
  for (Vertex v = 0; v < points.size(); ++v) {
    builder.set_vertex_attribute(v, "x", {points[v][0]});
    builder.set_vertex_attribute(v, "y", {points[v][1]});
  }
  for (const Vertex v : order) builder.add_to_cyclic_order(0, v);
  return builder.build();
}

TEST(OrderedIso, TakesTheOrderFromListsOrPoints) {
  const auto key = [](const Graph& graph) { return canonical_key(graph, {.ordered = true}); };
  const Graph anticlockwise = claw({{"0", "0"}, {"1", "0"}, {"0", "1"}, {"-1", "-0"}});
  EXPECT_EQ(key(anticlockwise), key(claw({}, {2, 3, 1})));
  EXPECT_NE(key(anticlockwise), key(claw({}, {3, 2, 1})));
  const std::vector<std::pair<Graph, const char*>> faulty = {
      {claw({}), "no number as its attribute x"},
      {claw({}, {1, 2}), "leaves out the neighbour 'r'"},
      {claw({}, {1, 2, 3, 4}), "names 's'"},
      {claw({{"0", "0"}, {"1", "1"}, {"2", "2"}, {"0", "1"}}), "'p' and 'q' lie in the same direction"},
      {claw({{"0", "0"}, {"0", "0"}, {"2", "2"}, {"0", "1"}}), "same point"}};
  for (const auto& fault : faulty) {
    EXPECT_THAT([&] { key(fault.first); }, ThrowsMessage<InputError>(HasSubstr(fault.second)));
  }
}

// Off the plane, the paper's code of vertex numbers is the same for some graphs that are not isomorphic.
TEST(OrderedIso, TellsAllOrdersOfTheCompleteGraphApart) {
  Random random(4);
  const Graph complete = families::from_rule(5, [](Vertex, Vertex) { return true; });
  std::set<std::string> oriented;
  std::set<std::string> mirrored;
  for (int round = 0; round < 6000; ++round) {
    const Graph graph = reordered(complete, &random);
    if (oriented.insert(canonical_key(graph, {.ordered = true})).second) {
      mirrored.insert(canonical_key(graph, {.ordered = true, .mirror = true}));
    }
  }
  // The known numbers of embeddings of K5 in oriented and in orientable surfaces.
  EXPECT_EQ(oriented.size(), 78);
  EXPECT_EQ(mirrored.size(), 50);
}

TEST(OrderedIso, HandlesLargeSymmetricAndScatteredGraphs) {
  Random random(5);
  IsoOptions options{.enumeration = {.count = true}, .ordered = true};
  const Graph torus = families::torus(40, 40);
  EXPECT_EQ(solve_iso(torus, shuffled(random, torus), options).count, "6400");
  EXPECT_THAT(solve_iso(torus, families::torus(20, 80), options).reason, HasSubstr("traversal codes"));
  std::vector<Graph> parts(3000, families::cycle(3));
  parts.push_back(families::torus(4, 4));
  const Graph scattered = families::disjoint_union(parts);
  parts.back() = reordered(parts.back(), &random);
  options.enumeration = {};
  EXPECT_EQ(solve_iso(scattered, families::disjoint_union(parts), options).status, Status::unsatisfiable);
  EXPECT_EQ(solve_iso(scattered, shuffled(random, scattered), options).status, Status::satisfiable);
  options.constraints.allowed = {{9000, {0}}};
  EXPECT_EQ(solve_iso(scattered, scattered, options).status, Status::unsatisfiable);
}

}  // namespace
}  // namespace graphmatch::testing::iso_test

#include <graphmatch/instances/builder.hpp>
#include <graphmatch/model/variables.hpp>
#include <graphmatch/search/census.hpp>
#include <graphmatch/search/prepared_target.hpp>
#include <graphmatch/support/numbers/count.hpp>
#include <graphmatch/tests/common/graphs.hpp>

#include <gtest/gtest.h>

#include <algorithm>
#include <bit>
#include <map>
#include <numeric>
#include <set>

namespace graphmatch::testing {
namespace networks {

using internal::Count;

// Large and sparse enough for the engines for networks, with many short cycles.
Graph network(Random& random, bool directed, int labels) {
  constexpr int size = 300;
  GraphBuilder builder;
  builder.add_numbered_vertices(size);
  for (Vertex x = 0; x < size; ++x) {
    if (labels > 0) builder.add_vertex_label(x, std::string(1, static_cast<char>('A' + random.below(labels))));
  }
  for (int edge = 0; edge < 2 * size; ++edge) {
    const Vertex x = random.below(random.chance(0.5) ? 40 : size);
    const Vertex y = (x + size + random.between(-8, 8)) % size;
    directed ? builder.add_arc(x, y) : builder.add_edge(x, y);
  }
  return builder.build(random.chance(0.2) ? Repeats::keep : Repeats::merge);
}

Graph connected_pattern(Random& random, int size, bool directed, int labels) {
  GraphBuilder builder;
  builder.add_numbered_vertices(size);
  for (Vertex a = 0; a < size; ++a) {
    if (labels > 0) builder.add_vertex_label(a, std::string(1, static_cast<char>('A' + random.below(labels))));
    for (int edge = random.between(1, 2); a > 0 && edge > 0; --edge)
      directed ? builder.add_arc(random.below(a), a) : builder.add_edge(random.below(a), a);
  }
  return builder.build();
}

std::uint64_t count_of(const Result& result) {
  EXPECT_TRUE(result.answered());
  return std::stoull(result.count.value_or(""));
}

TEST(Networks, AutoAgreesWithThePlainSearchOnOneThreadOrTwo) {
  Random random(1);
  for (int graph = 0; graph < 8; ++graph) {
    const bool directed = graph % 2 == 1;
    const int labels = graph < 4 ? 0 : 2;
    const PreparedTarget target(network(random, directed, labels));
    for (int round = 0; round < 10; ++round) {
      const Graph pattern = connected_pattern(random, random.between(2, labels > 0 ? 8 : 6), directed, labels);
      SCOPED_TRACE(words_of(pattern));
      SubOptions options;
      options.induced = random.chance(0.3);
      options.unique = random.chance(0.4);
      options.enumeration.count = true;
      options.threads = random.between(1, 2);
      if (random.chance(0.3)) options.constraints.order = {{0, pattern.vertex_count() - 1}};
      SubOptions plain = options;
      plain.search = "dfs";
      const std::uint64_t expected = count_of(solve_sub(pattern, target.graph(), plain));
      EXPECT_EQ(count_of(solve_sub(pattern, target, options)), expected);

      std::uint64_t sum = 0;
      options.shards = 3;
      for (options.shard = 1; options.shard <= 3; ++options.shard) sum += count_of(solve_sub(pattern, target, options));
      EXPECT_EQ(sum, expected);

      options.shard = options.shards = 1;
      options.enumeration.limit = 1 + expected / 2;
      EXPECT_EQ(count_of(solve_sub(pattern, target, options)), std::min(expected, 1 + expected / 2));
      options.enumeration = {.limit = 50};
      EXPECT_EQ(count_of(solve_sub(pattern, target, options)), std::min<std::uint64_t>(expected, 50));
      options.enumeration = {};
      EXPECT_EQ(solve_sub(pattern, target, options).mapping.has_value(), expected > 0);
    }
  }
}

// A listing remembers the mappings that it has had, which a count does not.
TEST(Networks, ACountUpToSymmetryAgreesWithTheListingUnderConstraints) {
  constexpr std::array shapes = {"a-b b-c c-a", "a-b b-c c-d d-a", "a-b a-c a-d", "a-b b-c c-a a-d a-e",
                                 "a>b a>c b>d c>d"};
  constexpr std::array searches = {"auto", "auto", "dfs", "astar", "ullmann"};
  Random random(7);
  const Graph large = network(random, false, 0);
  for (int round = 0; round < 600; ++round) {
    auto [pattern, target] = round % 4 == 1 ? random_multigraph_pair(random, 4, 6) : random_pair(random, 4, 6);
    const bool is_large = round % 60 == 0;
    if (round % 2 == 0) {
      pattern = graph_of(shapes.at(random.below(is_large ? 2 : shapes.size())));
      target = is_large ? large : random_graph(random, 7, {.density = 0.7});
    }
    SCOPED_TRACE(round);
    SubOptions options;
    options.unique = true;
    options.induced = random.chance(0.2);
    if (random.chance(0.6)) options.constraints = random_constraints(random, pattern, target);
    if (pattern.vertex_count() > 1 && random.chance(0.5))
      options.constraints.conditions.push_back({{1, 0}, [](auto images) { return images[0] % 3 > images[1] % 4; }});
    if (random.chance(0.15)) options.comparison.vertices = [](Vertex a, Vertex x) { return (a + 2 * x) % 5 != 0; };
    if (random.chance(0.15)) options.comparison.edges = [](Edge e, Edge f) { return e > 0 || f % 3 == 0; };
    options.enumeration = {.all = true};
    const std::uint64_t expected = count_of(solve_sub(pattern, target, options));
    options.enumeration = {.count = true};
    if (!is_large) options.search = searches.at(random.below(searches.size()));
    EXPECT_EQ(count_of(solve_sub(pattern, target, options)), expected);
  }
}

TEST(Networks, ACountUpToSymmetryVisitsNoMappingsOfVerticesThatNoConstraintNames) {
  GraphBuilder pattern;
  GraphBuilder target;
  pattern.add_numbered_vertices(11);
  target.add_numbered_vertices(301);
  for (Vertex leaf = 1; leaf <= 10; ++leaf) pattern.add_edge(0, leaf);
  for (Vertex leaf = 1; leaf <= 300; ++leaf) target.add_edge(0, leaf);
  SubOptions options;
  options.enumeration.count = options.unique = true;
  options.constraints.pins = {{0, 0}};
  EXPECT_EQ(solve_sub(pattern.build(), target.build(), options).count, "1398320233241701770");  // 300 choose 10
}

TEST(Networks, AutoHeedsGecodeConstraintsOnAnyNumberOfVertices) {
  Random random(5);
  const PreparedTarget target(network(random, false, 2));
  for (int round = 0; round < 15; ++round) {
    const Graph pattern = connected_pattern(random, 5, false, 2);
    const int scope = 1 + round % 5;
    const int total = round == 0 ? 1000 : 20 * scope;
    SubOptions options;
    options.enumeration.count = true;
    SubOptions plain = options;
    plain.search = "dfs";
    std::vector<Vertex> vertices(scope);
    std::iota(vertices.begin(), vertices.end(), 0);
    plain.constraints.conditions = {
        {vertices, [=](auto images) { return std::accumulate(images.begin(), images.end(), 0) <= total; }}};
    options.extension = gecode_extension([&](const Gecode::Home& home, Gecode::IntVarArgs images) {
      Gecode::linear(home, images.slice(0, 1, scope), Gecode::IRT_LQ, total);
    });
    const std::uint64_t expected = count_of(solve_sub(pattern, target, plain));
    EXPECT_EQ(count_of(solve_sub(pattern, target, options)), expected);
    options.enumeration = {};
    EXPECT_EQ(solve_sub(pattern, target, options).mapping.has_value(), expected > 0);
  }
}

TEST(Networks, ShardsListEachMappingOnceUnderAnyOptions) {
  Random random(2);
  for (int round = 0; round < 200; ++round) {
    const auto [pattern, target] = random_pair(random, 4, 5);
    SCOPED_TRACE(words_of(pattern) + " in " + words_of(target));
    SubOptions options;
    options.search = random.chance(0.7) ? "auto" : "ullmann";
    options.unique = random.chance(0.5);
    options.enumeration = {.all = random.chance(0.5), .count = true};
    if (random.chance(0.3)) options.morphism = Morphism::homomorphism;
    if (random.chance(0.3)) options.constraints = random_constraints(random, pattern, target);
    const std::uint64_t whole = count_of(solve_sub(pattern, target, options));
    std::set<Mapping> listed;
    options.on_solution = [&](const Mapping& mapping) { return listed.insert(mapping).second; };
    std::uint64_t sum = 0;
    options.shards = random.between(2, 4);
    for (; options.shard <= options.shards; ++options.shard) sum += count_of(solve_sub(pattern, target, options));
    EXPECT_EQ(sum, whole);
    EXPECT_TRUE(!options.enumeration.all || listed.size() == whole);
    EXPECT_THROW(solve_sub(pattern, target, options), UsageError);
  }
}

TEST(Networks, CountsOutgrowAMachineWord) {
  const auto star = [](int leaves) {
    GraphBuilder builder;
    builder.add_numbered_vertices(leaves + 1);
    for (Vertex x = 1; x <= leaves; ++x) builder.add_edge(0, x);
    return builder.build();
  };
  const PreparedTarget target(star(100'000));
  SubOptions options;
  options.enumeration.count = true;
  for (const int leaves : {4, 30}) {
    EXPECT_EQ(solve_sub(star(leaves), target, options).count, Count::arrangements(100'000, leaves).text());
  }
}

TEST(Networks, ACountTellsItsProgressAndStopsWithALowerBound) {
  Random random(3);
  const Graph target = random_graph(random, 300, {.density = 0.05});
  const Graph pentagon = graph_of("a-b b-c c-d d-e e-a");
  SubOptions options;
  options.enumeration.count = true;
  const std::uint64_t whole = count_of(solve_sub(pentagon, target, options));
  Cancellation stop;
  options.cancellation = &stop;
  options.on_share_done = [&](double share) {
    if (share > 0.5) stop.request();
  };
  const Result result = solve_sub(pentagon, target, options);
  EXPECT_EQ(result.status, Status::unknown);
  EXPECT_LT(std::stoull(result.count.value_or("")), whole);
  EXPECT_FALSE(take_census(target, {.cancellation = &stop}).complete);
}

// By orbit and vertex: tries each set of vertices in each order against each pattern.
std::vector<std::vector<int>> orbit_counts(const Graph& graph, const Census& census, int size) {
  const auto bit_of = [size](Vertex a, Vertex b) { return 1U << (a * size + b); };
  std::map<unsigned, const CensusPattern*> by_arcs;
  for (const CensusPattern& pattern : census.patterns) {
    unsigned arcs = 0;
    for (const auto [a, b] : pattern.edges) arcs |= bit_of(a, b) | (graph.directed() ? 0 : bit_of(b, a));
    by_arcs[arcs] = &pattern;
  }
  std::vector counts(census.orbit_count, std::vector<int>(graph.vertex_count()));
  for (unsigned set = 0; set < 1U << graph.vertex_count(); ++set) {
    if (std::popcount(set) != size) continue;
    std::vector<Vertex> members;
    for (unsigned rest = set; rest != 0; rest &= rest - 1) members.push_back(std::countr_zero(rest));
    do {
      unsigned arcs = 0;
      for (Vertex a = 0; a < size; ++a) {
        for (Vertex b = 0; b < size; ++b)
          arcs |= a != b && graph.find_edge(members[a], members[b]) != no_edge ? bit_of(a, b) : 0;
      }
      if (!by_arcs.contains(arcs)) continue;
      for (Vertex a = 0; a < size; ++a) ++counts[by_arcs[arcs]->orbits[a]][members[a]];
      break;
    } while (std::next_permutation(members.begin(), members.end()));
  }
  return counts;
}

TEST(Census, AgreesWithBruteForceOnThreadsToo) {
  struct Kind {
    bool directed;
    int size;
    std::size_t patterns;
    int orbits;
  };
  Random random(4);
  for (const auto [directed, size, patterns, orbits] :
       {Kind{false, 3, 2, 3}, {false, 4, 6, 11}, {false, 5, 21, 58}, {true, 3, 13, 30}, {true, 4, 199, 697}}) {
    for (const double density : {0.35, 0.7}) {
      const Graph graph =
          random_graph(random, 9, {.directed = directed, .loops = true, .density = density, .parallel_edges = true});
      SCOPED_TRACE(words_of(graph));
      const Census whole = take_census(graph, {.size = size});
      const Census census = take_census(graph, {.size = size, .per_vertex = true, .threads = size == 5 ? 2 : 1});
      ASSERT_EQ(census.patterns.size(), patterns);
      ASSERT_EQ(census.orbit_count, orbits);
      const auto expected = orbit_counts(graph, census, size);
      for (int pattern = 0; pattern < patterns; ++pattern) {
        int sum = 0;
        for (Vertex x = 0; x < graph.vertex_count(); ++x) {
          int in_pattern = 0;
          for (const int orbit :
               std::set(census.patterns[pattern].orbits.begin(), census.patterns[pattern].orbits.end())) {
            ASSERT_EQ(census.in_orbit(x, orbit), std::to_string(expected[orbit][x]));
            in_pattern += expected[orbit][x];
          }
          ASSERT_EQ(census.in_pattern(x, pattern), std::to_string(in_pattern));
          sum += in_pattern;
        }
        EXPECT_EQ(census.patterns[pattern].count, std::to_string(sum / size));
        EXPECT_EQ(whole.patterns[pattern].count, std::to_string(sum / size));
      }
    }
  }
}

TEST(Census, TakesTinyGraphsAndRefusesOtherSizes) {
  for (const bool per_vertex : {false, true}) {
    EXPECT_EQ(take_census(Graph(), {.size = 5, .per_vertex = per_vertex}).patterns[0].count, "0");
    EXPECT_EQ(take_census(graph_of("a b"), {.per_vertex = per_vertex}).patterns[1].count, "0");
  }
  EXPECT_THROW(take_census(Graph(), {.size = 6}), UsageError);
  EXPECT_THROW(take_census(graph_of("a>b"), {.size = 5}), UsageError);
}

}  // namespace networks
}  // namespace graphmatch::testing

// Each engine for networks on its own, since in graphs this small `auto` would not come to it.
#include <graphmatch/instances/builder.hpp>
#include <graphmatch/model/sub/model.hpp>
#include <graphmatch/propagators/sub/store/state.hpp>
#include <graphmatch/search/counting/backtracking.hpp>
#include <graphmatch/search/counting/cliques.hpp>
#include <graphmatch/search/counting/decomposition.hpp>
#include <graphmatch/search/engines/engines.hpp>
#include <graphmatch/search/sub.hpp>
#include <graphmatch/tests/common/brute_force.hpp>
#include <graphmatch/tests/common/graphs.hpp>

#include <gtest/gtest.h>

namespace graphmatch::testing {
namespace counting_engines {

using namespace internal;
using namespace internal::counting;

struct Case {
  Graph pattern;
  Graph target;
  SubOptions options;
};

// Tries every image for every vertex, and compares it with the earlier ones.
void extend(const GraphPair& graphs, const SubOptions& options, Mapping& mapping, std::set<Mapping>& found) {
  const auto a = static_cast<Vertex>(mapping.size());
  if (a == graphs.first().vertex_count()) {
    if (obeys(mapping, options.constraints)) found.insert(mapping);
    return;
  }
  const auto keeps = [&](Pair from, Pair to) {
    const Edge e = graphs.first().find_edge(from.first, to.first);
    const Edge f = graphs.second().find_edge(from.second, to.second);
    return e == no_edge ? f == no_edge || !options.induced : f != no_edge && graphs.edges_match(e, f);
  };
  for (Vertex x = 0; x < graphs.second().vertex_count(); ++x) {
    bool fits = graphs.vertices_match(a, x) && keeps({a, x}, {a, x});
    for (Vertex b = 0; fits && b < a; ++b)
      fits = mapping[b].second != x && keeps(mapping[b], {a, x}) && keeps({a, x}, mapping[b]);
    if (!fits) continue;
    mapping.push_back({a, x});
    extend(graphs, options, mapping, found);
    mapping.pop_back();
  }
}

// Calls `test` with the case's query and all its mappings, unless the root fails.
void with_query(const Case& given, const std::function<void(const Query&, const std::set<Mapping>&)>& test) {
  const SubOptions& options = given.options;
  SCOPED_TRACE(words_of(given.pattern) + " in " + words_of(given.target) + (options.induced ? ", induced" : ""));
  const GraphPair graphs(given.pattern, given.target, options.comparison, LabelRule::subset,
                         options.induced ? ParallelEdges::bijection : ParallelEdges::injection);
  std::set<Mapping> expected;
  Mapping mapping;
  extend(graphs, options, mapping, expected);
  Run run(graphs, options, {.enumeration = {.count = true}});
  const sub::SubModel problem({graphs, options.induced, Morphism::injective, options.constraints.order}, {}, run);
  sub::SubModel model(problem, {.layout = sub::Layout::lists});
  const SpacePointer root = constrained_space(model, run);
  if (root->status() == Gecode::SS_FAILED) {
    EXPECT_TRUE(expected.empty());
    return;
  }
  test(Query(static_cast<const sub::State&>(root->state()), options.constraints.order), expected);
}

Case random_case(Random& random, int most_pattern, int most_target) {
  GraphKind kind = random.chance(0.4) ? GraphKind() : random_kind(random);
  kind.parallel_edges = random.chance(0.15);
  kind.density = 0.3 + 0.6 * random.real();
  Case made{.target = random_graph(random, random.between(most_target - 2, most_target), kind)};
  kind.density *= 0.4 + 0.6 * random.real();
  kind.loops = kind.loops && random.chance(0.2);
  kind.edge_labels = kind.edge_labels && random.chance(0.4);
  kind.vertex_labels = kind.vertex_labels && random.chance(0.6);
  kind.parallel_edges = kind.parallel_edges && random.chance(0.4);
  made.pattern = random_graph(random, random.between(1, most_pattern), kind);
  SubOptions& options = made.options;
  options.induced = random.chance(0.3);
  if (random.chance(0.1)) options.comparison.vertices = [](Vertex a, Vertex x) { return (a + x) % 4 != 0; };
  if (random.chance(0.1)) options.comparison.edges = [](Edge e, Edge f) { return (e + f) % 5 != 0; };
  if (random.chance(0.25)) options.constraints = random_constraints(random, made.pattern, made.target);
  if (made.pattern.edge_count() > 0 && random.chance(0.15)) {
    const auto [a, b] = made.pattern.ends(random.below(made.pattern.edge_count()));
    options.constraints.conditions.push_back(
        {{a, b}, [](auto images) { return (images[0] + 2 * images[1]) % 3 != 0; }});
  }
  return made;
}

// Adds up what an engine reports for each of 1 to 3 shards, on 1 or 2 threads.
std::string total(Random& random, bool in_shards,
                  const std::function<void(Shard, const Workers&, const Report&)>& run) {
  const Cancellation never;
  std::mutex mutex;
  Count sum;
  const int shards = in_shards && random.chance(0.3) ? random.between(2, 3) : 1;
  for (int shard = 0; shard < shards; ++shard) {
    run({shard, shards}, {never, random.chance(0.1) ? 2 : 1}, [&](const Count& mappings, std::uint64_t) {
      const std::lock_guard lock(mutex);
      sum += mappings;
    });
  }
  return sum.text();
}

void expect_search_counts(Random& random, const Case& given) {
  with_query(given, [&](const Query& query, const std::set<Mapping>& expected) {
    const auto search = [&](Shard shard, const Workers& workers, const Report& report) {
      Backtracking backtracking(query, {.shard = shard, .seed = random.next()});
      if (random.chance(0.7)) backtracking.refine(workers.stop);
      // An earlier try changes the order.
      if (random.chance(0.3)) backtracking.attempt({}, workers, [](const Count&, std::uint64_t) {});
      EXPECT_TRUE(backtracking.attempt({}, workers, report));
    };
    EXPECT_EQ(total(random, true, search), std::to_string(expected.size()));
  });
}

// False if no formula applies.
bool expect_formula_counts(Random& random, const Case& given) {
  bool applies = false;
  with_query(given, [&](const Query& query, const std::set<Mapping>& expected) {
    applies = Decomposition::applies(query);
    if (!applies) return;
    const Cancellation never;
    TargetOrder order(given.target);
    const Decomposition formula(query, order, never);
    ASSERT_TRUE(formula.fits());
    EXPECT_EQ(total(random, Decomposition::is_gradual(query), std::bind_front(&Decomposition::run, &formula)),
              std::to_string(expected.size()));
  });
  return applies;
}

TEST(NetworkEngines, TheSearchCountsAsBruteForceDoes) {
  Random random(1);
  for (int round = 0; round < 500; ++round) expect_search_counts(random, random_case(random, 6, 7));
}

// Each vertex of a small graph becomes a few equivalent ones, joined or not.
TEST(NetworkEngines, TheSearchCountsAmongEquivalentCandidates) {
  Random random(2);
  for (int round = 0; round < 200; ++round) {
    Case made = random_case(random, 5, 4);
    const Graph base = made.target;
    GraphBuilder builder;
    builder.add_numbered_vertices(7);
    std::vector<Vertex> origin;
    for (Vertex x = 0; x < 7; ++x) {
      origin.push_back(random.below(base.vertex_count()));
      for (const std::string& label : base.vertex_labels(origin[x])) builder.add_vertex_label(x, label);
      for (Vertex y = 0; y < x; ++y) {
        const bool joined = origin[x] == origin[y] && origin[x] % 2 == 0;
        if (!base.directed() && (joined || base.find_edge(origin[x], origin[y]) != no_edge)) builder.add_edge(x, y);
        if (base.directed() && (joined || base.find_edge(origin[x], origin[y]) != no_edge)) builder.add_arc(x, y);
        if (base.directed() && (joined || base.find_edge(origin[y], origin[x]) != no_edge)) builder.add_arc(y, x);
      }
    }
    made.target = builder.build();
    expect_search_counts(random, made);
  }
}

TEST(NetworkEngines, TheSearchListsEveryMappingOnce) {
  Random random(3);
  const Cancellation never;
  for (int round = 0; round < 200; ++round) {
    with_query(random_case(random, 5, 7), [&](const Query& query, const std::set<Mapping>& expected) {
      std::set<Mapping> found;
      Backtracking search(query, {.visit = [&](const Mapping& mapping) { EXPECT_TRUE(found.insert(mapping).second); }});
      search.refine(never);
      EXPECT_TRUE(search.attempt({}, {never}, [](const Count&, std::uint64_t) {}));
      EXPECT_EQ(found, expected);
    });
  }
}

TEST(NetworkEngines, FormulasCountAsBruteForceDoes) {
  Random random(4);
  int tested = 0;
  for (int round = 0; round < 500; ++round) tested += expect_formula_counts(random, random_case(random, 5, 7)) ? 1 : 0;
  EXPECT_GT(tested, 150);
}

TEST(NetworkEngines, FormulasTestConditionsOnVerticesThatAreNotAdjacent) {
  Random random(7);
  int tested = 0;
  for (int round = 0; round < 200; ++round) {
    const int size = round % 10 == 0 ? 6 : random.between(3, 5);
    Case made{random_graph(random, size, {.density = 0.6}), random_graph(random, 7, {.density = 0.7})};
    made.options.induced = random.chance(0.25);
    const Vertex a = random.below(size);
    for (int condition = random.between(1, 3); condition > 0; --condition) {
      const auto holds = [condition](auto images) { return (images[0] + condition * images[1]) % 4 != 0; };
      made.options.constraints.conditions.push_back({{random.below(size), a}, holds});
    }
    tested += expect_formula_counts(random, made) ? 1 : 0;
  }
  EXPECT_GT(tested, 150);
}

TEST(NetworkEngines, FormulasCountLargerPatterns) {
  Random random(5);
  for (int round = 0; round < 24; ++round) {
    const int size = round < 16 ? 6 : round < 22 ? 7 : 8;
    const bool directed = round % 4 == 0;
    const Graph pattern = random_graph(random, size, {.directed = directed, .density = directed ? 0.3 : 0.55});
    expect_formula_counts(random, {pattern, random_graph(random, 8, {.directed = directed, .density = 0.75})});
  }
}

// The neighbourhoods need one word, two and three.
TEST(NetworkEngines, CliquesAreCountedInBitsetsOfAnyLength) {
  Random random(6);
  const Cancellation never;
  for (const auto& [size, vertices] : {std::pair(3, 9), {12, 14}, {5, 64}, {4, 65}, {4, 100}, {4, 140}}) {
    const Graph graph = random_graph(random, vertices, {.density = 1});
    RankedTarget target(vertices);
    const int relation =
        target.add_relation(TargetOrder(graph).converse_by_rank(sub::neighbour_rows(graph, sub::Way::out), never));
    EXPECT_EQ(total(random, true, std::bind_front(count_cliques, size, std::cref(target), relation, anything)),
              Count::arrangements(vertices, size).text());
  }
}

}  // namespace counting_engines
}  // namespace graphmatch::testing

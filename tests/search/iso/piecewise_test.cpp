#include <graphmatch/instances/builder.hpp>
#include <graphmatch/model/iso/check.hpp>
#include <graphmatch/model/iso/partition_model.hpp>
#include <graphmatch/model/iso/relaxation.hpp>
#include <graphmatch/search/engines/engines.hpp>
#include <graphmatch/search/iso.hpp>
#include <graphmatch/search/iso/piecewise.hpp>
#include <graphmatch/tests/common/brute_force.hpp>
#include <graphmatch/tests/common/graphs.hpp>
#include <graphmatch/tests/search/iso/families.hpp>

#include <gtest/gtest.h>

#include <numeric>

// In `auto` this search only starts on graphs that are too large for any reference, so here it runs alone.
namespace graphmatch::testing::piecewise_test {
namespace {

using namespace internal;
using namespace families;

// The result has no answer if that many steps were not enough.
Result search_piecewise(const Graph& first, const Graph& second, const Mapping& pins = {}, std::uint64_t seed = 0,
                        std::uint64_t steps = 100'000'000) {
  const GraphPair graphs(first, second, {}, LabelRule::equal, ParallelEdges::bijection);
  const Options options{.constraints = {.pins = pins}, .seed = seed};
  const auto check = [&](const Mapping& mapping) { return check_isomorphism(graphs, mapping).size(); };
  Run run(graphs, options, {.check = check});
  return run.perform([&] {
    iso::PartitionModel model(graphs, run);
    const SpacePointer root = constrained_space(model, run);
    if (root->status() == Gecode::SS_FAILED) return run.exhausted();
    iso::PiecewiseSearch(iso::partition_state(*root), run).advance(steps);
  });
}

Status status_if(bool isomorphic) { return isomorphic ? Status::satisfiable : Status::unsatisfiable; }

// Each of a few random permutations gives every vertex an edge or an arc, so refinement has little to go by.
Graph nearly_regular(Random& random, int size, const GraphKind& kind, int permutations) {
  GraphBuilder builder;
  builder.add_numbered_vertices(size);
  std::vector<Vertex> next(size);
  std::iota(next.begin(), next.end(), 0);
  for (int round = 0; round < permutations; ++round) {
    random.shuffle(next);
    for (Vertex i = 0; i < size; ++i) {
      const int cycle_start = size >= 6 && next[0] % 2 == 0 && i >= size / 2 ? size / 2 : 0;
      const int cycle_end = size >= 6 && next[0] % 2 == 0 && i < size / 2 ? size / 2 : size;
      const Vertex to = next[i + 1 == cycle_end ? cycle_start : i + 1];
      const Edge e = kind.directed ? builder.add_arc(next[i], to) : builder.add_edge(next[i], to);
      if (kind.edge_labels) builder.add_edge_label(e, std::to_string(round));
    }
  }
  return builder.build(Repeats::keep);
}

TEST(PiecewiseIso, AgreesWithBruteForce) {
  Random random(1);
  int isomorphic = 0;
  constexpr int rounds = 300;
  for (int round = 0; round < rounds; ++round) {
    const GraphKind kind = random_kind(random);
    const int size = random.between(0, 6);
    const auto draw = [&, permutations = random.below(4)] {
      return permutations == 0 ? random_graph(random, size, kind) : nearly_regular(random, size, kind, permutations);
    };
    const Graph first = draw();
    const Graph second = shuffled(random, random.chance(0.5) ? first : draw());
    Mapping pins;
    if (size > 0 && random.chance(0.3)) pins.push_back({random.below(size), random.below(size)});
    const auto keeps_edges = [&](Pair one, Pair other) {
      const std::size_t edges = edges_between(first, one.first, other.first).size();
      return edges == edges_between(second, one.second, other.second).size() &&
             edges == most_matching_edges(first, second, {.labels = LabelRule::equal}, {one.first, other.first},
                                          {one.second, other.second});
    };
    bool expected = false;
    for_each_mapping(first, second, Functions::injective, [&](const Mapping& mapping) {
      expected =
          expected || (obeys(mapping, {.pins = pins}) && std::ranges::all_of(mapping, [&](Pair one) {
                         return first.vertex_labels(one.first) == second.vertex_labels(one.second) &&
                                std::ranges::all_of(mapping, [&](Pair other) { return keeps_edges(one, other); });
                       }));
    });
    isomorphic += expected ? 1 : 0;
    ASSERT_EQ(search_piecewise(first, second, pins, round).status, status_if(expected))
        << words_of(first) << " and " << words_of(second);
  }
  EXPECT_GT(isomorphic, rounds / 4);
  EXPECT_LT(isomorphic, rounds * 9 / 10);
}

Graph complement(const Graph& graph) {
  return from_rule(graph.vertex_count(), [&](Vertex u, Vertex v) { return graph.find_edge(u, v) == no_edge; });
}

// Each part hangs from a hub, and the hubs form a cycle. It falls apart only once some of them are paired.
Graph necklace(const std::vector<Graph>& parts) {
  GraphBuilder builder(disjoint_union(parts));
  const Vertex first_hub = builder.vertex_count();
  for (Vertex v = 0; const Graph& part : parts) {
    const Vertex hub = builder.add_vertex("hub " + std::to_string(v));
    for (const Vertex end = v + part.vertex_count(); v < end; ++v) builder.add_edge(hub, v);
  }
  for (int i = 0; i < parts.size(); ++i) builder.add_edge(first_hub + i, first_hub + (i + 1) % std::ssize(parts));
  return builder.build();
}

// Two graphs of one build, whose parts refinement cannot tell apart.
std::array<Graph, 2> look_alikes(Random& random) {
  const int style = random.below(5);
  const int count = random.between(3, 5);
  const Graph base = random_cubic(random, 4);
  const GraphKind kind = random_kind(random);
  const std::vector<std::array<Graph, 2>> choices = {
      {rook(), shrikhande()},
      {cfi(base, false), cfi(base, true)},
      {cycle(6), disjoint_union({cycle(3), cycle(3)})},
      {random_cubic(random, 10), random_cubic(random, 10)},
      {nearly_regular(random, 6, kind, 2), nearly_regular(random, 6, kind, 2)}};
  const std::array<Graph, 2>& kinds = choices[random.below(style < 2 ? 5 : 4)];
  const auto build = [&] {
    std::vector<Graph> parts(count, kinds[0]);
    for (Graph& part : parts) part = kinds[random.below(2)];
    if (style == 2) return complement(disjoint_union(parts));
    if (style == 3) return disjoint_union({complement(disjoint_union({parts[0], parts[1]})), parts[2]});
    return style == 0 ? disjoint_union(parts) : style == 1 ? parts[0] : necklace(parts);
  };
  return {build(), shuffled(random, build())};
}

Graph with_mark(const Graph& graph, Vertex v) {
  GraphBuilder builder(graph);
  builder.add_vertex_label(v, "pinned");
  return builder.build(Repeats::keep);
}

TEST(PiecewiseIso, AgreesWithCanonicalFormsOnLookAlikes) {
  Random random(2);
  int isomorphic = 0;
  constexpr int rounds = 150;
  for (int round = 0; round < rounds; ++round) {
    const auto [first, second] = look_alikes(random);
    const bool expected = canonical_key(first) == canonical_key(second);
    isomorphic += expected ? 1 : 0;
    ASSERT_EQ(search_piecewise(first, second, {}, round).status, status_if(expected)) << round;
    const Pair pin{random.below(first.vertex_count()), random.below(second.vertex_count())};
    const bool if_pinned = canonical_key(with_mark(first, pin.first)) == canonical_key(with_mark(second, pin.second));
    ASSERT_EQ(search_piecewise(first, second, {pin}, round).status, status_if(if_pinned)) << round;
  }
  EXPECT_GT(isomorphic, rounds / 5);
  EXPECT_LT(isomorphic, rounds * 4 / 5);
}

// The points and lines of a projective plane of order 9: over the field, or else over the near-field.
Graph plane_of_nine(bool over_field) {
  constexpr int q = 9;
  constexpr int points = q * q + q + 1;
  const auto add = [](int a, int b) { return (a + b) % 3 + (a / 3 + b / 3) % 3 * 3; };
  const auto times = [](int a, int b) {
    return (a % 3 * (b % 3) + 2 * (a / 3) * (b / 3)) % 3 + (a % 3 * (b / 3) + a / 3 * (b % 3)) % 3 * 3;
  };
  const auto product = [&](int x, int slope) {
    const bool is_square = slope % 3 == 0 || slope / 3 == 0;
    return times(over_field || is_square ? x : times(x, times(x, x)), slope);
  };
  const auto incident = [&](int point, int line) {
    if (point == points - 1) return line >= q * q;
    if (point >= q * q) return line == points - 1 || (line < q * q && line / q == point - q * q);
    if (line >= q * q) return point / q == line - q * q;
    return point % q == add(product(point / q, line / q), line % q);
  };
  return from_rule(2 * points, [&](Vertex u, Vertex v) {
    return std::min(u, v) < points && std::max(u, v) >= points && incident(std::min(u, v), std::max(u, v) - points);
  });
}

// Without automorphisms the trees have tens of millions of leaves, and without components the necklace has more.
TEST(PiecewiseIso, SettlesPlanesAndTheirCompoundsInFewNodes) {
  Random random(3);
  const Graph field = plane_of_nine(true);
  const Graph near_field = plane_of_nine(false);
  const std::vector<std::array<Graph, 2>> different = {
      {near_field, field},
      {disjoint_union({near_field, field, near_field}), disjoint_union({field, near_field, field})},
      {necklace({rook(), rook(), shrikhande(), shrikhande(), rook(), shrikhande()}),
       necklace({rook(), shrikhande(), rook(), shrikhande(), rook(), shrikhande()})}};
  for (const auto& [graph, other] : different) {
    for (const bool same : {true, false}) {
      const Result result = search_piecewise(graph, shuffled(random, same ? graph : other));
      EXPECT_EQ(result.status, status_if(same));
      EXPECT_LT(result.stats.nodes, 20'000);
    }
  }
}

// Rigid graphs have no automorphisms to prune by, and a child here survives until the second level.
TEST(PiecewiseIso, OneFailureRefutesItsSiblings) {
  Random random(4);
  const Graph first = steiner(random, 25);
  const Result result = search_piecewise(first, steiner(random, 25));
  EXPECT_EQ(result.status, Status::unsatisfiable);
  // One tree alone has 100 times 66 nodes at that level.
  EXPECT_LT(result.stats.nodes, 3000);
}

TEST(PiecewiseIso, AnswersUnderSideConstraintsInAuto) {
  Random random(5);
  const Graph plane = plane_of_nine(false);
  const Graph copy = shuffled(random, plane);
  IsoOptions options;
  options.constraints.order = {{1, 0}};
  const Mapping found = solve_iso(plane, copy, options).mapping.value();
  EXPECT_LT(found[1].second, found[0].second);
  options.constraints.pins = {found[5]};
  EXPECT_EQ(solve_iso(plane, copy, options).status, Status::satisfiable);
  EXPECT_EQ(solve_iso(plane_of_nine(true), copy, options).status, Status::unsatisfiable);
}

}  // namespace
}  // namespace graphmatch::testing::piecewise_test

#include <graphmatch/applications/simplify.hpp>
#include <graphmatch/heuristics/expansion/measures.hpp>
#include <graphmatch/heuristics/expansion/spectrum.hpp>
#include <graphmatch/instances/builder.hpp>
#include <graphmatch/instances/graph/dag.hpp>
#include <graphmatch/model/mcs/check.hpp>
#include <graphmatch/model/variables.hpp>
#include <graphmatch/search/expansion/solve.hpp>
#include <graphmatch/tests/common/brute_force.hpp>
#include <graphmatch/tests/common/graphs.hpp>

#include <gmock/gmock.h>

#include <numeric>
#include <set>

namespace graphmatch::testing {
namespace {

using Conflicts = Expansion::Conflicts;
using internal::solve_by_expansion;
using ::testing::ElementsAre;
using ::testing::HasSubstr;
using ::testing::ThrowsMessage;

const char* const figure_first = "a>b a>c b>c c>d c>e";
const char* const figure_second = "a1>b1 a1>f1 f1>c1 b1>c1 c1>d1 c1>e1";

// With parallel arcs, sizes from 0 to 9 and, if wanted, labels.
Graph random_dag(Random& random, int vertices, int arcs, bool labelled) {
  GraphBuilder builder;
  builder.set_directed();
  builder.add_numbered_vertices(vertices);
  std::vector<Vertex> order(vertices);
  std::iota(order.begin(), order.end(), 0);
  random.shuffle(order);
  for (int i = 0; i < arcs && vertices > 1; ++i) {
    const int later = random.between(1, vertices - 1);
    const Edge e = builder.add_arc(order[random.below(later)], order[later]);
    builder.set_edge_attribute(e, "weight", {std::to_string(random.below(10))});
    if (labelled && random.chance(0.3)) builder.add_edge_label(e, "A");
    if (labelled && random.chance(0.1)) builder.add_vertex_label(order[later], "A");
  }
  return builder.build(Repeats::keep);
}

int component_count(const Graph& graph) {
  std::vector<Vertex> component(graph.vertex_count());
  std::iota(component.begin(), component.end(), 0);
  for (Edge e = 0; e < graph.edge_count(); ++e) {
    std::ranges::replace(component, Vertex{component[graph.ends(e).source]}, Vertex{component[graph.ends(e).target]});
  }
  return static_cast<int>(std::set<Vertex>(component.begin(), component.end()).size());
}

// Equal labels make arcs interchangeable, so taking the first that fits is best.
int common_arc_count(const Graph& first, const Graph& second, const Mapping& mapping) {
  std::vector<Vertex> image(first.vertex_count(), unmatched);
  for (const auto& [a, x] : mapping) {
    if (first.vertex_labels(a) != second.vertex_labels(x)) return -1;
    image[a] = x;
  }
  std::set<Edge> used;
  for (Edge e = 0; e < first.edge_count(); ++e) {
    const Ends wanted{image[first.ends(e).source], image[first.ends(e).target]};
    for (Edge f = 0; f < second.edge_count(); ++f) {
      if (second.ends(f) == wanted && first.edge_labels(e) == second.edge_labels(f) && used.insert(f).second) break;
    }
  }
  return static_cast<int>(used.size());
}

std::string named_pairs(const Graph& first, const Graph& second, const Mapping& mapping) {
  std::string text;
  for (const auto& [a, x] : mapping) text += first.vertex_name(a) + "=" + second.vertex_name(x) + " ";
  return text;
}

TEST(Expansion, ReproducesFigure6UnderEveryRule) {
  const Graph first = graph_of(figure_first);
  const Graph second = graph_of(figure_second);
  for (const Conflicts rule : {Conflicts::discard, Conflicts::replace, Conflicts::fork}) {
    const Result result =
        solve_by_expansion(first, second, {.restarts = 0}, {.seeds = {{0, 0}}, .conflicts = rule}, false);
    EXPECT_EQ(named_pairs(first, second, result.mapping.value()), "a=a1 b=b1 c=c1 d=d1 e=e1 ");
    EXPECT_EQ(result.objective, 4);
    EXPECT_THAT(paired_edges(first, second, result.mapping.value()),
                ElementsAre(EdgePair{0, 0}, EdgePair{2, 3}, EdgePair{3, 4}, EdgePair{4, 5}));
  }
}

// The geometry lures the expansion into c=f1, as in figure 5.
TEST(Expansion, ConflictRulesDiffer) {
  const auto edges_found = [](Conflicts rule, double distance_of_c_c1) {
    const auto geometry = [=](Vertex a, Vertex x) {
      return Pair{a, x} == Pair{2, 2}   ? 0.2
             : Pair{a, x} == Pair{1, 1} ? 0.5
             : Pair{a, x} == Pair{2, 3} ? distance_of_c_c1
                                        : 0.6;
    };
    const Expansion parts{
        .seeds = {{0, 0}}, .structure_weight = 0, .size_weight = 0, .geometry = geometry, .conflicts = rule};
    return solve_by_expansion(graph_of(figure_first), graph_of(figure_second), {.restarts = 0}, parts, false).objective;
  };
  EXPECT_EQ(edges_found(Conflicts::discard, 0.1), 3);
  EXPECT_EQ(edges_found(Conflicts::replace, 0.1), 4);
  EXPECT_EQ(edges_found(Conflicts::replace, 0.3), 3);
  EXPECT_EQ(edges_found(Conflicts::fork, 0.3), 4);
}

TEST(Expansion, MeasuresFollowTheEquations) {
  const Cancellation never;
  const auto seeds_of = [&](const Graph& graph, const Expansion& parts) {
    const internal::GraphPair graphs(graph, graph, {.labels = LabelRule::ignore}, LabelRule::equal);
    Mapping pairs;
    for (const auto& seed : internal::expansion::Measures(graphs, parts, never).seeds(never))
      pairs.push_back(seed.pair);
    std::ranges::sort(pairs);
    return named_pairs(graph, graph, pairs);
  };
  GraphBuilder hands(graph_of("r>h:1 h>f:0 h>g:0 r>l:1 l>m:90"));
  for (Vertex v = 0; v < 6; ++v) hands.set_vertex_attribute(v, "height", {std::to_string(v)});
  const Graph body = hands.build();
  EXPECT_EQ(seeds_of(body, {}), "r=r r=h h=r h=h ");
  EXPECT_EQ(seeds_of(body, {.size_attribute = "weight", .relevance = Expansion::Relevance::weight}),
            "r=r r=l l=r l=l ");
  EXPECT_EQ(seeds_of(body, {.group_attribute = "height", .group_count = 6}), "r=r h=h ");

  // c has degrees 2 and 2 and a subgraph of 3, 4, 2; f1 has 1 and 1 and 4, 5, 3. They hold 2 of 5 and 3 of 6 arcs.
  const internal::GraphPair figure(graph_of(figure_first), graph_of(figure_second), {}, LabelRule::equal);
  const Expansion parts{.size_weight = 0.5, .geometry = [](Vertex, Vertex) { return 0.25; }};
  EXPECT_DOUBLE_EQ(internal::expansion::Measures(figure, parts, never).distance({2, 2}),
                   (0.25 + (0.5 + 0.5 + 0.25 + 0.2 + 1.0 / 3) / 5 + 0.5 * 0.2) / 2.5);
}

TEST(Expansion, AgreesWithBruteForce) {
  Random random(6);
  for (int round = 0; round < 300; ++round) {
    const Graph first = random_dag(random, random.below(5), random.below(8), round % 2 == 0);
    const Graph second = random_dag(random, random.below(6), random.below(9), round % 2 == 0);
    SCOPED_TRACE("round " + std::to_string(round));
    Options options{.constraints = random_constraints(random, first, second)};
    const bool connected = round % 5 == 0;
    int best = -1;
    for_each_mapping(first, second, Functions::partial_injective, [&](const Mapping& mapping) {
      if (obeys(mapping, options.constraints)) best = std::max(best, common_arc_count(first, second, mapping));
    });
    const Result result = solve_by_expansion(first, second, options, {.conflicts = Conflicts(round % 3)}, connected);
    ASSERT_NE(result.status, Status::unsatisfiable);
    if (!connected) {
      const Expansion exact{
          .conflicts = Conflicts(round % 3), .structure = Expansion::Structure(round / 3 % 2), .exhaustive = true};
      const Result proved =
          solve_by_expansion(first, second, {.constraints = options.constraints, .restarts = 0}, exact, false);
      ASSERT_EQ(proved.status, best >= 0 ? Status::optimal : Status::unsatisfiable);
      ASSERT_EQ(proved.objective.value_or(-1), best);
    }
    if (!connected) {
      ASSERT_EQ(result.mapping.has_value(), best >= 0);
      ASSERT_GE(result.bound.value_or(best), best);
    }
    if (!result.mapping) continue;
    ASSERT_TRUE(obeys(*result.mapping, options.constraints));
    ASSERT_EQ(result.objective, common_arc_count(first, second, *result.mapping));
  }
}

TEST(Expansion, ExhaustiveSearchFindsTheConnectedOptimum) {
  Random random(7);
  int beyond_one_expansion = 0;
  for (int round = 0; round < 60; ++round) {
    const Graph first = random_dag(random, 5, random.between(3, 8), round % 2 == 0);
    const Graph second = random_dag(random, 5, random.between(3, 8), round % 2 == 0);
    const internal::GraphPair graphs(first, second, {}, LabelRule::equal, internal::ParallelEdges::bijection);
    double best = 0;
    for_each_mapping(first, second, Functions::partial_injective, [&](const Mapping& mapping) {
      if (common_arc_count(first, second, mapping) <= best) return;
      try {
        best = check_mcs(graphs, mapping, {.connected = true, .edges = true});
      } catch (const internal::InvalidMapping&) {
        // It is not connected.
      }
    });
    const Result proved = solve_by_expansion(first, second, {.restarts = 0}, {.exhaustive = true}, true);
    ASSERT_EQ(proved.status, Status::optimal) << round;
    ASSERT_EQ(proved.objective, best) << round;
    beyond_one_expansion += solve_by_expansion(first, second, {.restarts = 0}, {}, true).objective < best ? 1 : 0;
  }
  EXPECT_GT(beyond_one_expansion, 5);
}

TEST(Expansion, RecoversAPlantedSubgraphAlsoUnderConstraints) {
  Random random(8);
  const Graph first = random_dag(random, 200, 1000, false);
  std::vector<Vertex> images(200);
  std::iota(images.begin(), images.end(), 0);
  random.shuffle(images);
  GraphBuilder builder;
  builder.add_numbered_vertices(200);
  for (Edge e = 0; e < 900; ++e) builder.add_arc(images[first.ends(e).source], images[first.ends(e).target]);
  const Graph second = builder.build(Repeats::keep);
  EXPECT_LT(solve_by_expansion(first, second, {.restarts = 0}, {}, false).objective, 800);
  EXPECT_EQ(solve_by_expansion(first, second, {.restarts = 3}, {}, false).objective, 900);
  const Options options{.constraints = {.pins = {{1, images[1]}}, .forbidden = {{0, images[0]}}}, .restarts = 3};
  const Result result = solve_by_expansion(first, second, options, {}, false);
  EXPECT_TRUE(obeys(result.mapping.value(), options.constraints));
  EXPECT_GE(result.objective, 870);
}

// A star of k arcs has the magnitude sqrt(k) twice, and a path of three arcs has the golden ratio.
TEST(Expansion, SpectralDistanceComparesSignatures) {
  const internal::GraphPair graphs(graph_of("r>s s>a s>b s>c"), graph_of("p>q q>t t>u"), {}, LabelRule::equal);
  EXPECT_NEAR(internal::expansion::spectral_sum(graphs.first(), std::vector{1, 2, 3, 4}), 2 * std::sqrt(3), 1e-8);
  const Expansion parts{.geometry_weight = 0, .size_weight = 0, .structure = Expansion::Structure::spectrum};
  const internal::expansion::Measures measures(graphs, parts, Cancellation());
  const double golden = (1 + std::sqrt(5)) / 2;
  EXPECT_NEAR(measures.distance({0, 0}),
              std::hypot(2 - golden, 2 * std::sqrt(3) - std::sqrt(2)) / (4 + std::hypot(golden, std::sqrt(2))), 1e-8);
  EXPECT_EQ(measures.distance({2, 3}), 0);
  EXPECT_EQ(measures.distance({2, 2}), 1);
}

TEST(Expansion, HonoursAGecodeConstraint) {
  const Options options{.extension = gecode_extension([](const Gecode::Home& home, const Gecode::IntVarArgs& images) {
                          Gecode::linear(home, Gecode::IntVarArgs({images[1], images[2]}), Gecode::IRT_EQ, 5);
                        })};
  const Result result = solve_by_expansion(graph_of(figure_first), graph_of(figure_second), options, {}, false);
  EXPECT_EQ(result.objective, 4);
  EXPECT_EQ(result.mapping.value()[1].second + result.mapping.value()[2].second, 5);
}

TEST(Expansion, PairsParallelArcsByAMatching) {
  const auto bundle = [](const std::vector<std::string>& labels) {
    GraphBuilder builder(graph_of("u v"));
    for (const std::string& label : labels) builder.add_edge_label(builder.add_arc(0, 1), label);
    return builder.build(Repeats::keep);
  };
  EXPECT_THAT(paired_edges(bundle({"", "A"}), bundle({"A", "B"}), {{0, 0}, {1, 1}}, {.labels = LabelRule::subset}),
              ElementsAre(EdgePair{0, 1}, EdgePair{1, 0}));
}

TEST(Expansion, CheckerCountsParallelArcsAndWantsThemConnected) {
  GraphBuilder builder(graph_of("a>b c>d"));
  builder.add_arc(0, 1);
  const Graph graph = builder.build(Repeats::keep);
  const internal::GraphPair graphs(graph, graph, {}, LabelRule::equal, internal::ParallelEdges::bijection);
  const auto check = [&](const Mapping& mapping, bool connected) {
    return check_mcs(graphs, mapping, {.connected = connected, .edges = true});
  };
  const Mapping whole{{0, 0}, {1, 1}, {2, 2}, {3, 3}};
  EXPECT_EQ(check(whole, false), 3);
  EXPECT_EQ(check({{0, 0}, {1, 1}}, true), 2);
  EXPECT_EQ(check({{0, 2}, {1, 3}}, true), 1);
  EXPECT_THROW(check(whole, true), internal::InvalidMapping);
  EXPECT_THROW(check({{0, 0}}, true), internal::InvalidMapping);
}

TEST(Expansion, NamesWhatIsWrong) {
  const auto solving = [](const char* words, const Expansion& parts) {
    return [=] { solve_by_expansion(graph_of("p>q:1"), graph_of(words), {}, parts, false); };
  };
  EXPECT_THAT(solving("s>a a>b b>c c>a", {}), ThrowsMessage<InputError>(HasSubstr("cycle 'a' -> 'b' -> 'c' -> 'a'")));
  EXPECT_THAT(solving("a>b b>b", {}), ThrowsMessage<InputError>(HasSubstr("cycle 'b' -> 'b'")));
  EXPECT_THAT(solving("a-b", {}), ThrowsMessage<InputError>(HasSubstr("second graph is undirected")));
  EXPECT_THAT(solving("a>b", {.size_attribute = "volume"}), ThrowsMessage<InputError>(HasSubstr("'a' to 'b'")));
  EXPECT_THAT(solving("a>b", {.geometry_attributes = {"x"}}), ThrowsMessage<InputError>(HasSubstr("attribute 'x'")));
  EXPECT_THROW(solving("a>b", {.size_weight = 2})(), UsageError);
  EXPECT_THROW(solving("a>b", {.seeds = {{0, 2}}})(), UsageError);
  EXPECT_THROW(solving("a>b", {.geometry = [](Vertex, Vertex) { return 2.0; }})(), UsageError);
}

TEST(Simplify, FollowsEachThreshold) {
  const Graph graph = graph_of("m>s:1 n>s:5 s>t:2 t>x:3 t>y:5");
  const auto simplified = [&](double minimum, double saddle, double maximum) {
    const Graph result =
        simplify(graph, {.minimum_threshold = minimum, .maximum_threshold = maximum, .saddle_threshold = saddle});
    std::string arcs;
    for (Edge e = 0; e < result.edge_count(); ++e) {
      arcs += result.vertex_name(result.ends(e).source) + result.vertex_name(result.ends(e).target) +
              result.edge_labels(e).at(0) + " ";
    }
    return arcs;
  };
  EXPECT_EQ(simplified(0, 0, 0), "ms1 ns5 st2 tx3 ty5 ");
  EXPECT_EQ(simplified(1, 0, 0), "ns5 st2 tx3 ty5 ");
  EXPECT_EQ(simplified(0, 2, 0), "mt1 nt5 tx3 ty5 ");
  EXPECT_EQ(simplified(0, 0, 3), "ms1 ns5 st2 ty5 ");
  EXPECT_EQ(simplified(5, 0, 0), "tx3 ty5 ");
  EXPECT_EQ(simplify(graph).edge_count(), 2);
}

TEST(Simplify, KeepsAcyclicityAndIndependentCycles) {
  Random random(5);
  int contracted = 0;
  for (int round = 0; round < 1000; ++round) {
    const Graph graph = random_dag(random, random.below(12), random.below(18), true);
    const Simplification thresholds{.minimum_threshold = random.below(10),
                                    .maximum_threshold = random.below(10),
                                    .saddle_threshold = random.below(10)};
    const Graph result = simplify(graph, thresholds);
    SCOPED_TRACE("round " + std::to_string(round));
    ASSERT_NO_THROW(internal::require_acyclic(result, "the result"));
    ASSERT_EQ(component_count(result), component_count(graph));
    ASSERT_EQ(result.edge_count() - result.vertex_count(), graph.edge_count() - graph.vertex_count());
    ASSERT_EQ(simplify(result, thresholds).vertex_count(), result.vertex_count());
    contracted += graph.vertex_count() - result.vertex_count();
  }
  EXPECT_GT(contracted, 500);
}

}  // namespace
}  // namespace graphmatch::testing

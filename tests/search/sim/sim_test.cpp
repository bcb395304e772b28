#include <graphmatch/applications/adaptation/adapt.hpp>
#include <graphmatch/heuristics/sim/scorer.hpp>
#include <graphmatch/model/variables.hpp>
#include <graphmatch/search/sim.hpp>
#include <graphmatch/tests/common/brute_force.hpp>
#include <graphmatch/tests/common/graphs.hpp>

#include <gmock/gmock.h>

#include <cmath>
#include <cstdlib>

namespace graphmatch::testing {
namespace {

using ::testing::ElementsAre;
using ::testing::IsEmpty;
using Kind = WeightRule::Kind;

const Graph two_walls = graph_of(
    "a:beam:I b:beam:I c:beam:I d:beam:I e:wall f:wall a>b:next b>c:next c>d:next a>e:on b>e:on c>f:on d>f:on");
const Graph one_wall =
    graph_of("1:beam:U 2:beam:U 3:beam:U 4:beam:U 5:wall 1>2:next 2>3:next 3>4:next 1>5:on 2>5:on 3>5:on 4>5:on");

// GRAPHMATCH_TRIALS lengthens the random tests by that factor.
int trials(int usual) {
  const char* factor = std::getenv("GRAPHMATCH_TRIALS");
  return usual * (factor == nullptr ? 1 : std::atoi(factor));
}

SimOptions random_options(Random& random, const Graph& first) {
  const auto weight = [&] { return std::vector{0.0, 0.1, 0.25, 1.0, 1.0, 2.0, 7.0}[random.below(7)]; };
  SimOptions options;
  options.seed = random.next();
  options.split_cost = weight();
  if (random.chance(0.25)) options.partner_cost = weight();
  if (random.chance(0.25)) options.max_partners = random.between(1, 2);
  if (random.chance(0.3)) options.comparison.labels = static_cast<LabelRule>(random.between(1, 3));
  if (random.chance(0.1)) options.comparison.vertices = [](Vertex a, Vertex x) { return (a + 2 * x) % 3 != 0; };
  if (random.chance(0.1)) options.comparison.edges = [](Edge e, Edge f) { return (e + 2 * f) % 3 != 0; };
  if (random.chance(0.1))
    options.vertex_weight = [](Side side, Vertex v) { return 0.5 * ((v + static_cast<int>(side)) % 3); };
  if (random.chance(0.2))
    options.edge_weight = [](Side side, Edge e) { return 0.5 * ((e + static_cast<int>(side)) % 4); };
  while (random.chance(0.5)) {
    WeightRule rule{.kind = static_cast<Kind>(random.below(5)), .weight = weight()};
    if (random.chance(0.5)) rule.side = static_cast<Side>(random.below(2));
    if (rule.kind < Kind::split && random.chance(0.5)) {
      rule.label = "A";
    } else if (rule.kind != Kind::edge && rule.side != Side::second && first.vertex_count() > 0) {
      rule.source = first.vertex_name(random.below(first.vertex_count()));
    }
    options.weights.push_back(rule);
  }
  return options;
}

void make_nonlinear(SimOptions& options) {
  options.f = [](const std::vector<Feature>& shared) { return 3 * std::sqrt(shared.size()); };
  options.g = [](const std::vector<Split>& splits) {
    std::size_t most = 0;
    for (const Split& split : splits) most = std::max(most, split.partners.size());
    return 0.1 * most;
  };
}

std::optional<double> best_by_trial(const Graph& first, const Graph& second, const SimOptions& options,
                                    std::size_t most_pairs = 99) {
  std::optional<double> best;
  const int columns = second.vertex_count();
  for (unsigned set = 0; set < 1U << (first.vertex_count() * columns); ++set) {
    Mapping mapping;
    std::vector<int> partners(first.vertex_count() + columns);
    int most = 0;
    for (int i = 0; set >> i != 0; ++i) {
      if ((set >> i & 1) == 0) continue;
      mapping.push_back({i / columns, i % columns});
      most = std::max({most, ++partners[columns + i / columns], ++partners[i % columns]});
    }
    if (most > options.max_partners.value_or(most) || mapping.size() > most_pairs) continue;
    if (obeys(mapping, options.constraints)) {
      best = std::max(best, std::optional(explain_sim(first, second, mapping, options).score));
    }
  }
  return best;
}

void expect_optimum(const Result& result, std::optional<double> best) {
  EXPECT_EQ(result.status, best ? Status::optimal : Status::unsatisfiable);
  EXPECT_EQ(result.objective, best);
}

TEST(Sim, ScoresThePapersMappings) {
  const Explanation best = explain_sim(two_walls, one_wall, {{0, 0}, {1, 1}, {2, 2}, {3, 3}, {4, 4}, {5, 4}});
  EXPECT_EQ(best.score, 24);
  EXPECT_EQ(best.similarity, 24.0 / 33);
  ASSERT_EQ(best.splits.size(), 1);
  EXPECT_THAT(best.splits[0].partners, ElementsAre(4, 5));
  for (const auto& feature : best.features) EXPECT_EQ(feature.shared, feature.label != "I" && feature.label != "U");
  EXPECT_EQ(explain_sim(two_walls, one_wall, {{0, 0}, {1, 1}, {0, 2}, {1, 3}, {4, 4}}).score, 15);
  EXPECT_THROW(explain_sim(two_walls, one_wall, {{0, 5}}), Error);
  EXPECT_EQ(solve_sim(two_walls, one_wall).similarity, 24.0 / 33);
  EXPECT_EQ(solve_sim(Graph(), Graph()).similarity, 1);
}

TEST(Sim, WeighsByLabelFeatureAndGraph) {
  const auto score = [](std::vector<WeightRule> rules, const Graph& first = two_walls, const Graph& second = one_wall) {
    SimOptions options;
    options.weights = std::move(rules);
    return solve_sim(first, second, options).objective;
  };
  EXPECT_EQ(score({{.weight = 0.1}, {.kind = Kind::split, .weight = 0.1}}), 2.4);
  EXPECT_EQ(score({{.label = "beam", .weight = 2}}), 32);
  EXPECT_EQ(score({{.label = "beam", .weight = 2}, {.side = Side::second, .weight = 0}}), 16);
  EXPECT_EQ(score({{.label = "on", .source = "a", .target = "e", .weight = 5}}), 28);
  EXPECT_EQ(score({{.kind = Kind::partner, .source = "5", .weight = 0.5}}), 23);
  EXPECT_EQ(score({{.source = "b", .target = "a", .weight = 3}}, graph_of("a-b"), graph_of("x>y y>x")), 12);
  EXPECT_THROW(score({{.weight = -1}}), UsageError);
  EXPECT_THROW(score({{.weight = NAN}}), UsageError);
  EXPECT_THROW(score({{.weight = 1.0 / 3}}), UsageError);
  EXPECT_THROW(score({{.weight = 1e300}}), UsageError);
  EXPECT_THROW(score({{.label = "U", .source = "a"}}), InputError);
}

TEST(Sim, PairsParallelEdgesOneToOne) {
  const Graph three = multigraph_of("a>b:A a>b:A:B a>b:A");
  const Graph two = multigraph_of("x>y:A:B x>y:A:B");
  SimOptions options;
  // Four vertices, two A on each side, and one B on each.
  EXPECT_EQ(solve_sim(three, two, options).objective, 10);
  EXPECT_EQ(solve_sim(three, two, options).total_weight, 12);
  options.comparison.labels = LabelRule::equal;
  EXPECT_EQ(solve_sim(three, two, options).objective, 8);
  options.weights = {{.label = "B", .source = "a", .target = "b", .weight = 5}};
  EXPECT_EQ(solve_sim(three, two, options).objective, 12);
  EXPECT_EQ(solve_sim(multigraph_of("a-a a-a"), graph_of("x-x")).objective, 4);
  options = {};
  options.vertex_weight = [](Side, Vertex) { return 0.0; };
  options.edge_weight = [](Side side, Edge e) { return side == Side::first ? e + 0.5 : 0; };
  EXPECT_EQ(solve_sim(multigraph_of("a-b b-a a-b"), multigraph_of("x>y x>y"), options).objective, 4);
}

TEST(Sim, HonoursTheLeastSimilarity) {
  SimOptions options;
  options.min_similarity = 24.0 / 33;
  expect_optimum(solve_sim(two_walls, one_wall, options), 24);
  options.min_similarity = 0.728;
  expect_optimum(solve_sim(two_walls, one_wall, options), std::nullopt);
}

TEST(Sim, PassesOnWhatAUsersFunctionThrows) {
  SimOptions options;
  options.threads = 2;
  options.search = "dfs";
  options.g = [](const std::vector<Split>& splits) { return splits.empty() ? 0 : -1; };
  EXPECT_THROW(solve_sim(two_walls, one_wall, options), UsageError);
}

TEST(Sim, AgreesWithTryingEveryRelation) {
  Random random(1);
  for (int trial = 0; trial < trials(150); ++trial) {
    const int rows = random.between(2, 4);
    const auto [first, second] = (trial % 3 == 0 ? random_multigraph_pair : random_pair)(random, rows, 10 / rows);
    SimOptions options = random_options(random, first);
    if (random.chance(0.15)) make_nonlinear(options);
    if (random.chance(0.4)) options.constraints = random_constraints(random, first, second);
    const int most_pairs = random.chance(0.2) ? random.between(0, 3) : 99;
    if (most_pairs < 99) {
      options.extension = gecode_extension([=](const Gecode::Home& home, const Gecode::IntVarArgs& pairs) {
        Gecode::linear(home, pairs, Gecode::IRT_LQ, most_pairs);
      });
    }
    SCOPED_TRACE(std::to_string(trial) + ": " + words_of(first) + " | " + words_of(second));
    const std::optional<double> best = best_by_trial(first, second, options, most_pairs);
    for (const char* search : {"auto", "dfs", "astar", "greedy-dfs"}) {
      options.search = search;
      options.threads = random.between(1, 2);
      expect_optimum(solve_sim(first, second, options), best);
    }
    options.restarts = 1;
    for (const char* search : {"greedy", "tabu"}) {
      options.search = search;
      const Result result = solve_sim(first, second, options);
      EXPECT_LE(result.objective, best);
      EXPECT_GE(result.bound.value_or(INFINITY), best);
      if (result.answered()) expect_optimum(result, best);
    }
  }
}

// A g of the user's own switches the relaxation off, and larger graphs make it fractional.
TEST(Sim, RelaxationAgreesWithTheGenericBound) {
  Random random(2);
  for (int trial = 0; trial < trials(40); ++trial) {
    const auto [first, second] = random_pair(random, 4, 4);
    SimOptions options = random_options(random, first);
    options.search = "dfs";
    SCOPED_TRACE(std::to_string(trial) + ": " + words_of(first) + " | " + words_of(second));
    const Result relaxed = solve_sim(first, second, options);
    options.search = "auto";
    options.g = [&first = first, &second = second, options](const std::vector<Split>& splits) {
      double sum = 0;
      for (const Split& split : splits) {
        double cost = options.split_cost;
        double each = options.partner_cost;
        for (const WeightRule& rule : options.weights) {
          const std::string name = (split.side == Side::first ? first : second).vertex_name(split.vertex);
          if (rule.side.value_or(split.side) != split.side || rule.source.value_or(name) != name) continue;
          if (rule.kind == Kind::split) cost = rule.weight;
          if (rule.kind == Kind::partner) each = rule.weight;
        }
        sum += cost + each * split.partners.size();
      }
      return sum;
    };
    EXPECT_EQ(relaxed.status, Status::optimal);
    EXPECT_NEAR(relaxed.objective.value_or(-1), solve_sim(first, second, options).objective.value_or(-2), 1e-9);
  }
}

TEST(Sim, BoundsEncloseTabuSearchOnGraphsOfSeveralBlocks) {
  Random random(3);
  for (int trial = 0; trial < trials(6); ++trial) {
    const GraphKind kind{random.chance(0.5), random.chance(0.3), true, true, 0.15};
    const Graph first = random_graph(random, random.between(6, 10), kind);
    const Graph second = random_graph(random, random.between(9, 10), kind);
    SimOptions options;
    options.split_cost = random.between(1, 4) / 2.0;
    options.search = "dfs";
    const Result exact = solve_sim(first, second, options);
    expect_optimum(solve_sim(shuffled(random, second), shuffled(random, first), options), exact.objective);
    options.search = "tabu";
    options.restarts = 1;
    EXPECT_LE(solve_sim(first, second, options).objective, exact.objective);
  }
}

TEST(Sim, ScorerPredictsEveryMove) {
  Random random(4);
  for (int trial = 0; trial < trials(100); ++trial) {
    const auto [first, second] = (trial % 3 == 0 ? random_multigraph_pair : random_pair)(random, 5, 5);
    if (first.vertex_count() == 0 || second.vertex_count() == 0) continue;
    SimOptions options = random_options(random, first);
    if (random.chance(0.1)) make_nonlinear(options);
    const internal::sim::Weights weights(first, second, options.comparison, options);
    const internal::sim::Features features(weights);
    const Cancellation never;
    const auto scorer = internal::sim::make_scorer(features, never);
    std::vector<double> row(second.vertex_count());
    for (int move = 0; move < 30; ++move) {
      const Pair pair{random.below(first.vertex_count()), random.below(second.vertex_count())};
      scorer->gains(pair.first, row);
      if (row[pair.second] == internal::no_move) continue;
      const double predicted = (scorer->score() + row[pair.second]) / weights.scale();
      scorer->flip(pair);
      ASSERT_NEAR(predicted, explain_sim(first, second, scorer->mapping(), options).score, 1e-9) << trial;
    }
  }
}

TEST(Sim, LooksAheadAsInThePaper) {
  const internal::sim::Weights weights(two_walls, one_wall, {}, {});
  const internal::sim::Features features(weights);
  const Cancellation never;
  const auto scorer = internal::sim::make_scorer(features, never);
  EXPECT_EQ(scorer->look_ahead({1, 1}), 6);
  EXPECT_EQ(scorer->look_ahead({4, 4}), 6);
  EXPECT_EQ(scorer->look_ahead({0, 0}), 4);
}

TEST(Sim, GivesAMappingAndABoundWhenStopped) {
  Random random(5);
  const Graph first = random_graph(random, 150, {.density = 0.03});
  const Graph second = random_graph(random, 150, {.density = 0.03});
  SimOptions options;
  options.on_solution = [](const Mapping& mapping) { return mapping.empty(); };
  const SimResult result = solve_sim(first, second, options);
  EXPECT_EQ(result.status, Status::feasible);
  EXPECT_GT(result.objective, 0);
  EXPECT_LE(result.bound, result.total_weight);
}

internal::sim::Adaptation adapted(const Graph& initial, const Graph& final_graph, const Graph& current) {
  const auto best = [&](const Graph& other) { return solve_sim(initial, other).mapping.value_or(Mapping()); };
  return internal::sim::adapt(initial, final_graph, current, best(final_graph), best(current));
}

TEST(Adapt, MakesTheFinalGraphOfTheInitialOne) {
  Random random(6);
  for (int trial = 0; trial < trials(100); ++trial) {
    const auto [initial, final_graph] = random_pair(random, 5, 5);
    Mapping identity;
    for (Vertex v = 0; v < initial.vertex_count(); ++v) identity.push_back({v, v});
    const Mapping to_final = solve_sim(initial, final_graph).mapping.value_or(Mapping());
    const auto adaptation = internal::sim::adapt(initial, final_graph, initial, to_final, identity);
    SCOPED_TRACE(words_of(initial) + " | " + words_of(final_graph) + " | " + words_of(adaptation.graph));
    SimOptions one_to_one;
    one_to_one.max_partners = 1;
    EXPECT_EQ(solve_sim(adaptation.graph, final_graph, one_to_one).similarity, 1);
    EXPECT_THAT(adaptation.not_carried, IsEmpty());
  }
}

TEST(Adapt, KeepsWhatIsTheCurrentGraphsOwnAndReportsTheRest) {
  const auto adaptation = adapted(graph_of("a:A b:B c:C d:D a-b b-c:x c-d"),
                                  graph_of("a:A b:B:N c:C e:E a-b c-e:y a-c:z"), graph_of("p:A q:B:own s:S p-q q-s:w"));
  EXPECT_EQ(words_of(adaptation.graph), "p:A q:B:N:own s:S e:E p-q q-s:w");
  EXPECT_THAT(adaptation.carried, ElementsAre("add vertex e", "add label N of vertex b", "add label E of vertex e"));
  EXPECT_THAT(adaptation.not_carried,
              ::testing::IsSupersetOf({"remove vertex d (it has no counterpart)",
                                       "add edge c - e: y (a vertex of it has no counterpart)"}));
}

}  // namespace
}  // namespace graphmatch::testing

#include <graphmatch/applications/generators/random_graphs.hpp>
#include <graphmatch/instances/builder.hpp>
#include <graphmatch/model/ged/objective.hpp>
#include <graphmatch/model/variables.hpp>
#include <graphmatch/model/weighted/objective.hpp>
#include <graphmatch/search/align/aligner.hpp>
#include <graphmatch/search/align/common_subgraph.hpp>
#include <graphmatch/search/align/ensemble.hpp>
#include <graphmatch/search/mcs.hpp>
#include <graphmatch/search/mcs/goal.hpp>
#include <graphmatch/search/qap/goals.hpp>
#include <graphmatch/tests/common/brute_force.hpp>
#include <graphmatch/tests/common/graphs.hpp>

#include <gtest/gtest.h>

#include <numeric>

namespace graphmatch::testing {
namespace {

using namespace internal;
using align::Images;

template <class Source>
Result take_turns(const Source& source, internal::Run& run, int turns) {
  return run.perform([&] {
    Aligner aligner(source, run);
    for (int turn = 0; turn < turns; ++turn) aligner.take_turn();
  });
}

// The aligner alone, with no exact search beside it.
Result aligned(const Graph& first, const Graph& second, const McsOptions& options, int turns) {
  const auto graphs = mcs_graphs(first, second, options.comparison);
  const McsVariant variant{options.connected, options.edges};
  internal::Run run(*graphs, options, mcs_goal(graphs, variant));
  return take_turns(*make_mcs_model(*graphs, variant, run), run, turns);
}

Result aligned(const Graph& first, const Graph& second, const GedOptions& options, int turns) {
  const GraphPair graphs(first, second, options.comparison, LabelRule::equal, ParallelEdges::injection);
  const EditPrices prices(graphs, options.costs);
  internal::Run run(graphs, options, ged_goal(first, second, options));
  return take_turns(*ged_objective(graphs, prices, prices.dearest()), run, turns);
}

Result aligned(const Graph& first, const Graph& second, const WeightedOptions& options, int turns) {
  const GraphPair graphs(first, second, options.comparison, LabelRule::ignore, ParallelEdges::injection);
  const Weights weights(graphs, options.weighting);
  internal::Run run(graphs, options, weighted_goal(first, second, options));
  return take_turns(*weighted_objective(graphs, weights), run, turns);
}

Result solved(const Graph& a, const Graph& b, const McsOptions& options) { return solve_mcs(a, b, options); }
Result solved(const Graph& a, const Graph& b, const GedOptions& options) { return solve_ged(a, b, options); }
Result solved(const Graph& a, const Graph& b, const WeightedOptions& options) { return solve_weighted(a, b, options); }

McsOptions common_edges() {
  McsOptions options;
  options.edges = true;
  return options;
}

Graph weighed(const Graph& graph, Random& random, int least) {
  GraphBuilder builder(graph);
  for (Edge e = 0; e < graph.edge_count(); ++e) {
    builder.set_edge_attribute(e, "weight", {std::to_string(random.between(least, 9)), Attribute::Type::integer});
  }
  return builder.build(Repeats::keep);
}

class SmallAlignment : public ::testing::Test {
 protected:
  static constexpr int rounds = 150;

  // Each problem's own tests hold its exact search to brute force.
  template <class Own>
  void compare(const Graph& first, const Graph& second, Own options, int direction) {
    SCOPED_TRACE(words_of(first) + " | " + words_of(second));
    if (first.vertex_count() == 0 || second.vertex_count() == 0) {
      EXPECT_FALSE(aligned(first, second, options, 1).mapping);
      return;
    }
    options.seed = random_.next();
    if (random_.chance(0.5)) options.constraints = random_constraints(random_, first, second);
    if (random_.chance(0.2)) {
      options.extension = gecode_extension([sum = random_.below(5)](const Gecode::Home& home, const auto& images) {
        Gecode::linear(home, images, Gecode::IRT_EQ, sum);
      });
    }
    constexpr int turns = 20;
    const Result exact = solved(first, second, options);
    const Result found = aligned(first, second, options, turns);
    EXPECT_TRUE(solvable_ % 10 != 0 || aligned(first, second, options, turns).mapping == found.mapping);
    solvable_ += exact.mapping.has_value();
    if (!found.mapping) return;
    const double shortfall = direction * (exact.objective.value() - found.objective.value());
    EXPECT_GE(shortfall, -1e-9);
    EXPECT_TRUE(obeys(*found.mapping, options.constraints));
    optimal_ += shortfall < 1e-9;
  }

  double share_optimal() const { return 1.0 * optimal_ / solvable_; }
  std::pair<Graph, Graph> pair() {
    return random_.chance(0.3) ? random_multigraph_pair(random_, 6, 6) : random_pair(random_, 7, 7);
  }

  Random random_{1};
  int solvable_ = 0;
  int optimal_ = 0;
};

TEST_F(SmallAlignment, FindsTheMostCommonEdges) {
  for (int round = 0; round < rounds && !HasFailure(); ++round) {
    const auto [first, second] = pair();
    McsOptions options = common_edges();
    if (round % 3 == 0) options.comparison.labels = LabelRule::subset;
    compare(first, second, options, 1);
  }
  EXPECT_GE(share_optimal(), 0.95);
}

// The run's checker throws if a cut is not a common subgraph of its kind.
TEST_F(SmallAlignment, CutsOutConnectedSubgraphs) {
  for (int round = 0; round < rounds && !HasFailure(); ++round) {
    const auto [first, second] = pair();
    McsOptions options;
    options.edges = round % 2 == 0;
    options.connected = true;
    compare(first, second, options, 1);
  }
  EXPECT_GE(share_optimal(), 0.5);
}

TEST_F(SmallAlignment, FindsTheLargestInducedSubgraph) {
  for (int round = 0; round < rounds && !HasFailure(); ++round) {
    const auto [first, second] = pair();
    compare(first, second, McsOptions(), 1);
  }
  EXPECT_GE(share_optimal(), 0.95);
}

TEST_F(SmallAlignment, FindsTheEditDistance) {
  for (int round = 0; round < rounds && !HasFailure(); ++round) {
    const auto [first, second] = pair();
    GedOptions options;
    // At times it is better to delete and insert a vertex than to relabel it.
    if (round % 2 == 0) options.costs.vertices.substitution = random_.between(0, 6);
    compare(first, second, options, -1);
  }
  EXPECT_GE(share_optimal(), 0.95);
}

TEST_F(SmallAlignment, FindsTheLeastWeightDifference) {
  for (int round = 0; round < rounds && !HasFailure(); ++round) {
    GraphKind kind = random_kind(random_);
    kind.parallel_edges = round % 5 == 0;
    const int size = random_.below(7);
    const int least = round % 4 == 0 ? -9 : 0;
    const Graph first = weighed(random_graph(random_, size, kind), random_, least);
    const Graph second = weighed(random_graph(random_, size, kind), random_, least);
    WeightedOptions options;
    if (round % 3 == 1) options.weighting.difference = Difference::square;
    if (round % 3 == 2) options.weighting.function = [](double difference) { return std::sqrt(std::abs(difference)); };
    if (round % 7 == 0) options.comparison.labels = LabelRule::equal;
    compare(first, second, options, -1);
  }
  EXPECT_GE(share_optimal(), 0.95);
}

// A graph, and a shuffled copy that has lost some vertices and has some edges moved.
struct NoisyCopy {
  NoisyCopy(const RandomGraphShape& shape, double noise, int lost = 0) {
    Random random(shape.vertices);
    first = gnp_graph(shape, random);
    const int size = shape.vertices - lost;
    std::vector<Vertex> images(shape.vertices);
    std::iota(images.begin(), images.end(), 0);
    random.shuffle(images);
    GraphBuilder builder;
    builder.add_numbered_vertices(size);
    for (Vertex a = 0; a < shape.vertices; ++a) {
      if (images[a] >= size) continue;
      planted.push_back({a, images[a]});
      for (const std::string& label : first.vertex_labels(a)) builder.add_vertex_label(images[a], label);
    }
    for (Edge e = 0; e < first.edge_count(); ++e) {
      Ends ends{images[first.ends(e).source], images[first.ends(e).target]};
      if (std::max(ends.source, ends.target) >= size) continue;
      if (random.chance(noise)) ends = {random.below(size), random.below(size)};
      const auto [x, y] = ends;
      const Edge f = shape.directed ? builder.add_arc(x, y) : builder.add_edge(x, y);
      for (const std::string& label : first.edge_labels(e)) builder.add_edge_label(f, label);
    }
    second = builder.build();
  }

  double common_edges() const { return mcs_goal(mcs_graphs(first, second, {}), {.edges = true}).check(planted); }
  double distance() const { return -ged_goal(first, second, {}).check(planted); }

  Graph first;
  Graph second;
  Mapping planted;
};

TEST(Alignment, RecoversNoisyCopies) {
  const std::vector<NoisyCopy> copies{
      {{.vertices = 300, .edges = 1200}, 0.15},
      {{.vertices = 300, .directed = true, .edges = 1200}, 0.2, 30},
      {{.vertices = 300, .vertex_labels = 3, .edge_labels = 2, .edges = 900}, 0.2, 30},
      {{.vertices = 200, .edge_labels = 12, .edges = 600}, 0.2},
      {{.vertices = 60, .density = 0.4}, 0.1, 3},
  };
  for (const NoisyCopy& copy : copies) {
    SCOPED_TRACE(&copy - copies.data());
    EXPECT_GE(aligned(copy.first, copy.second, common_edges(), 5).objective, 0.99 * copy.common_edges());
    EXPECT_LE(aligned(copy.second, copy.first, GedOptions(), 5).objective, 1.02 * copy.distance());
  }
}

// Too large for the relaxation, and for a bit for each pair of vertices.
TEST(Alignment, RecoversALargeCopyFromTheRarestSignatures) {
  const NoisyCopy copy({.vertices = 4200, .edges = 12000}, 0.05);
  EXPECT_GE(aligned(copy.first, copy.second, common_edges(), 1).objective, 0.99 * copy.common_edges());
}

TEST(Alignment, RecoversNoisyWeights) {
  Random random(2);
  for (const double density : {0.1, 1.0}) {
    const Graph first = with_random_weights(gnp_graph({.vertices = 70, .density = density}, random), random);
    constexpr double noise = 0.2;
    const Graph second = noisy_copy(first, noise, random);
    WeightedOptions options;
    EXPECT_LE(aligned(first, second, options, 4).objective, 0.55 * noise * first.edge_count());
    options.weighting.difference = Difference::square;
    EXPECT_LE(aligned(first, second, options, 4).objective, 0.4 * noise * noise * first.edge_count());
  }
}

// Every kind of constraint rules the planted mapping out, but concerns only a few vertices.
TEST(Alignment, LosesOnlyWhatConstraintsTake) {
  const NoisyCopy copy({.vertices = 200, .edges = 800}, 0.1);
  const auto image = [&](Vertex a) { return copy.planted[a].second; };
  McsOptions options = common_edges();
  options.constraints.pins = {{0, image(1)}};
  options.constraints.forbidden = {copy.planted[2]};
  options.constraints.conditions = {{{3, 4}, [&](std::span<const Vertex> x) { return x[0] != image(3); }}};
  const int sum = 199 * 200 / 2 - 5;
  options.extension = gecode_extension([&](const Gecode::Home& home, const Gecode::IntVarArgs& images) {
    Gecode::linear(home, Gecode::IntArgs({1, -1}), Gecode::IntVarArgs({images[5], images[6]}), Gecode::IRT_EQ, 1);
    Gecode::linear(home, images, Gecode::IRT_LQ, sum);
  });
  const Result result = aligned(copy.first, copy.second, options, 4);
  EXPECT_TRUE(obeys(result.mapping.value(), options.constraints));
  EXPECT_GE(result.objective, 0.92 * copy.common_edges());
  EXPECT_LT(result.objective, copy.common_edges());
}

// The limit only ends a test that fails.
TEST(Alignment, IsPartOfTheAutomaticSearch) {
  const NoisyCopy copy({.vertices = 300, .edges = 1500}, 0.1);
  const auto reaches_the_planted_mapping = [&](auto options, const Goal& goal) {
    bool reached = false;
    options.time_limit = 60;
    options.on_solution = [&](const Mapping& mapping) {
      return !(reached = goal.check(mapping) >= goal.check(copy.planted));
    };
    solved(copy.first, copy.second, options);
    return reached;
  };
  const auto graphs = mcs_graphs(copy.first, copy.second, {});
  EXPECT_TRUE(reaches_the_planted_mapping(common_edges(), mcs_goal(graphs, {.edges = true})));
  const GedOptions options;
  EXPECT_TRUE(reaches_the_planted_mapping(options, ged_goal(copy.first, copy.second, options)));
}

// Every moved edge spoils two pairs of vertices, and leaving out one vertex of each mends that.
TEST(Alignment, HelpsTabuSearchToALargeInducedSubgraph) {
  const NoisyCopy copy({.vertices = 80, .edges = 320}, 0.03);
  McsOptions options;
  options.search = "tabu";
  options.restarts = 0;
  const double moved = copy.first.edge_count() - copy.common_edges();
  EXPECT_GE(solve_mcs(copy.first, copy.second, options).objective, 80 - 2 * moved);
}

TEST(Alignment, EndsSoonWhereverItIsCancelled) {
  for (const double density : {0.1, 0.5}) {
    const NoisyCopy copy({.vertices = 50, .density = density}, 0.3);
    for (int last_call = 300; last_call < 40'000; last_call *= 2) {
      Cancellation stop;
      int calls = 0;
      McsOptions options = common_edges();
      options.cancellation = &stop;
      options.comparison.vertices = [&](Vertex a, Vertex x) {
        if (++calls == last_call) stop.request();
        return a != x;
      };
      aligned(copy.first, copy.second, options, 100'000);
      EXPECT_GE(calls, last_call);
      EXPECT_LT(calls, last_call + 1000);
    }
  }
}

struct Workshop {
  Workshop(const GraphPair& graphs, align::Aim aim, const SideRules* rules = nullptr)
      : instance(graphs, std::move(aim), rules, stop) {}

  Images random_mapping() {
    Images images = instance.pins();
    EXPECT_TRUE(align::complete(job, images));
    return images;
  }

  Cancellation stop;
  align::Instance instance;
  align::Job job{instance, stop, Random(1)};
};

// A fault in updating the gains of swaps would make the walk end elsewhere.
TEST(RobustTabu, ReturnsAMappingThatNoSwapImproves) {
  Random random(3);
  for (int round = 0; round < 8; ++round) {
    const GraphKind kind{.directed = round % 2 == 0, .loops = true, .density = 0.7};
    const GraphPair graphs(random_graph(random, 35, kind), random_graph(random, 35, kind), {}, LabelRule::ignore);
    std::vector<double> own(graphs.first().edge_count());
    std::vector<double> other(graphs.second().edge_count());
    for (auto* weights : {&own, &other}) std::ranges::generate(*weights, [&] { return random.between(-3, 9); });
    const bool absolute = round % 4 < 2;
    const auto edge_gain = [&](Edge e, Edge f) {
      return absolute ? std::abs(own[e]) + std::abs(other[f]) - std::abs(own[e] - other[f]) : own[e] * other[f];
    };
    const auto score = [&](const Images& images) {
      double sum = 0;
      for (Edge e = 0; e < graphs.first().edge_count(); ++e) {
        const auto [a, b] = graphs.first().ends(e);
        if (const Edge f = graphs.second().find_edge(images[a], images[b]); f != no_edge) sum += edge_gain(e, f);
      }
      return sum;
    };
    Workshop shop(graphs, {{0, [](Vertex, Vertex) { return 0; }, edge_gain, true},
                           absolute ? std::optional(align::AbsoluteWeights{own, other, 1}) : std::nullopt});
    ASSERT_TRUE(align::RobustTabu::suits(shop.instance, infinity));
    align::RobustTabu tabu(shop.job, false);
    const Images start = shop.random_mapping();
    Images images = tabu.run(start, 500 * tabu.work_of_a_move(), nullptr);
    const double best = score(images);
    EXPECT_GT(best, score(tabu.run(start, 0, nullptr)));
    EXPECT_NEAR(shop.instance.value(images) * shop.instance.layers().unit, best, 0.1);
    for (Vertex a = 0; a < std::ssize(images); ++a) {
      for (Vertex b = 0; b < a; ++b) {
        std::swap(images[a], images[b]);
        ASSERT_LE(score(images), best) << round;
        std::swap(images[a], images[b]);
      }
    }
  }
}

TEST(Relaxation, FindsANoisyCopyWithoutSignaturesOrLocalSearch) {
  const NoisyCopy copy({.vertices = 100, .directed = true, .edges = 1000}, 0.1, 5);
  const auto graphs = mcs_graphs(copy.first, copy.second, {});
  Workshop shop(*graphs, align::common_subgraph_aim(*graphs, {.edges = true}));
  align::Relaxation relaxation(shop.job, align::Signatures(shop.job));
  const Images images = relaxation.solve({.steps = 40, .trust = 0.001F, .noise = 0});
  for (const auto& [a, x] : copy.planted) EXPECT_EQ(images[a], x);
}

// With no repair: what the local searches return must meet the constraints by itself.
TEST(Guard, HoldsTheLocalSearchesToTheConstraints) {
  constexpr int size = 14;
  Random random(4);
  const auto graphs = mcs_graphs(random_graph(random, size), random_graph(random, size + 2), {});
  SideConstraints constraints{.order = {{1, 0}, {2, 1}, {3, 2}, {4, 3}}};
  const auto extension = gecode_extension([](const Gecode::Home& home, const Gecode::IntVarArgs& images) {
    Gecode::linear(home, Gecode::IntVarArgs({images[4], images[5], images[6]}), Gecode::IRT_EQ, 30);
  });
  const SideRules rules(size, size + 2, constraints, extension.get(), Extension::Kind::partial);
  Workshop shop(*graphs, align::common_subgraph_aim(*graphs, {.edges = true}), &rules);
  align::Guard guard(shop.job, rules);
  align::RobustTabu tabu(shop.job, true);
  align::Annealing annealing(shop.job);
  for (int round = 0; round < 10; ++round) {
    Images start = shop.random_mapping();
    ASSERT_TRUE(guard.repair(start));
    for (const Images& images : {tabu.run(start, 1e5, &guard), annealing.run(start, 0.3F, 1e5, &guard)}) {
      EXPECT_GT(shop.instance.value(images), shop.instance.value(start));
      EXPECT_EQ(images[4] + images[5] + images[6], 30);
      for (Vertex a = 0; a < 4; ++a) EXPECT_TRUE(images[a] == unmatched || images[a + 1] < images[a]);
    }
  }
}

}  // namespace
}  // namespace graphmatch::testing

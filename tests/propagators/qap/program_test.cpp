#include <graphmatch/instances/builder.hpp>
#include <graphmatch/model/ged/check.hpp>
#include <graphmatch/model/ged/objective.hpp>
#include <graphmatch/model/qap/model.hpp>
#include <graphmatch/model/variables.hpp>
#include <graphmatch/propagators/qap/rounding.hpp>
#include <graphmatch/search/engines/engines.hpp>
#include <graphmatch/search/qap/goals.hpp>
#include <graphmatch/tests/common/brute_force.hpp>
#include <graphmatch/tests/common/graphs.hpp>

#include <gtest/gtest.h>

#include <numeric>

namespace graphmatch::internal::qap {
namespace {

using namespace graphmatch::testing;

// The parts of solve_ged(), and a root that has not been propagated.
struct Problem {
  Problem(const Graph& first, const Graph& second, const GedOptions& options)
      : graphs(first, second, options.comparison, LabelRule::equal, ParallelEdges::injection),
        prices(graphs, options.costs),
        run(graphs, options, ged_goal(first, second, options)),
        model(ged_objective(graphs, prices, prices.dearest()), run),
        root(complete_space(model, run)) {}

  State& state() const { return static_cast<State&>(root->state()); }

  GraphPair graphs;
  EditPrices prices;
  Run run;
  QapModel model;
  SpacePointer root;
};

// The relaxation of a problem's root, with multipliers from so many steps of the program.
struct Solution {
  explicit Solution(Problem& problem)
      : tables(*problem.model.tables()),
        shares(tables.links().size()),
        prices(tables.second().vertex_count() + 1),
        values(Point::size(tables)),
        relaxation(tables, {shares.data(), prices.data()}, problem.run) {
    relaxation.load(problem.state());
  }

  void improve(int steps, const Context& context) {
    Program program(tables, relaxation, {tables, values.data()}, context);
    estimate = program.iterate(steps);
    program.propose({shares.data(), prices.data()});
    program.save();
    relaxation.load_multipliers();
    bound = relaxation.solve(barred / 4);
  }

  const Tables& tables;
  std::vector<Gain> shares;
  std::vector<Gain> prices;
  std::vector<float> values;
  Relaxation relaxation;
  Gain estimate = 0;
  Gain bound = 0;
};

std::vector<Vertex> images_of(const Graph& first, const Mapping& mapping) {
  std::vector<Vertex> images(first.vertex_count(), unmatched);
  for (const auto& [a, x] : mapping) images[a] = x;
  return images;
}

TEST(QapProgram, BoundsEveryMappingHoweverFewItsSteps) {
  Random random(1);
  int tested = 0;
  int tight = 0;
  for (int trial = 0; trial < 400; ++trial) {
    const auto graphs = (trial % 3 == 0 ? random_multigraph_pair : random_pair)(random, 5, 5);
    const Graph& first = graphs.first;
    const Graph& second = graphs.second;
    SCOPED_TRACE(std::to_string(trial) + ": " + words_of(first) + " | " + words_of(second));
    GedOptions options;
    for (ElementCosts* costs : {&options.costs.vertices, &options.costs.edges}) {
      for (double* cost : {&costs->insertion, &costs->deletion, &costs->substitution}) {
        *cost = random.between(1, 300) / 100.0;
      }
    }
    // A vertex that is mentioned may stay unmatched at will, so that all mappings count.
    std::vector<Vertex> any_image(second.vertex_count());
    std::iota(any_image.begin(), any_image.end(), 0);
    for (Vertex a = 0; a < first.vertex_count(); ++a) options.constraints.allowed.push_back({a, any_image});
    Problem problem(first, second, options);
    if (!Program::suits(*problem.model.tables())) continue;
    State& state = problem.state();
    for (Vertex a = 0; a < first.vertex_count(); ++a) {
      const Vertex x = random.between(0, second.vertex_count() - 1);
      random.chance(0.15) ? state.choose(*problem.root, a, x) : state.exclude(*problem.root, a, x);
    }
    Solution solution(problem);
    const Relaxation& relaxation = solution.relaxation;
    if (relaxation.rows().spokes.empty() || relaxation.columns().spokes.empty()) continue;
    for (const int steps : {1, 7, trial % 2 == 0 ? 2 : 200}) solution.improve(steps, problem.run);

    const Objective& objective = problem.model.objective();
    double best = -infinity;
    for_each_mapping(first, second, Functions::partial_injective, [&](const Mapping& mapping) {
      const std::vector<Vertex> images = images_of(first, mapping);
      for (Vertex a = 0; a < first.vertex_count(); ++a) {
        if (!state.possible(a, images[a])) return;
      }
      const double score = -check_ged(problem.graphs, problem.prices, mapping);
      best = std::max(best, score);
      for (int i = 0; i < relaxation.rows().size(); ++i) {
        Gain bound = barred;
        relaxation.for_each_value(i, [&](const Relaxation::Value& value) {
          if (value.image == images[relaxation.rows().vertices[i]]) bound = value.upper_bound;
        });
        ASSERT_GE(objective.score(bound), score - 1e-9);
      }
    });
    ASSERT_GE(objective.score(solution.bound), best - 1e-9);
    ++tested;
    tight += static_cast<int>(objective.score(solution.bound) < best + 0.01);

    const std::vector<int> rounded =
        round_point(solution.tables, relaxation, {solution.tables, solution.values.data()});
    ASSERT_FALSE(rounded.empty());
    const Mapping mapping = relaxation.mapping(state, rounded);
    for (const auto& [a, x] : mapping) EXPECT_TRUE(state.possible(a, x));
    EXPECT_NEAR(objective.score(relaxation.gain_of(rounded)), -check_ged(problem.graphs, problem.prices, mapping),
                1e-9);
  }
  EXPECT_GT(tested, 50);
  EXPECT_GT(tight, tested / 3);
}

TEST(QapProgram, TheBoundMeetsTheEstimate) {
  Random random(2);
  for (const GraphKind& kind : {GraphKind{.density = 0.45}, GraphKind{.directed = true, .density = 0.12},
                                GraphKind{.vertex_labels = true, .edge_labels = true, .density = 0.12}}) {
    const int size = kind.density > 0.2 ? 13 : 19;
    const Graph first = random_graph(random, size, kind);
    const Graph second = random_graph(random, size + 1, kind);
    const GedOptions options;
    Problem problem(first, second, options);
    Solution solution(problem);
    for (const int steps : {50, 100, 200, 400}) solution.improve(steps, problem.run);
    EXPECT_LT(std::abs(problem.model.objective().value(solution.bound - solution.estimate)), 0.25);
  }
}

// The unit-cost distance of simple graphs without labels, by trying every mapping with at most so many odd images.
class Trial {
 public:
  Trial(const Graph& first, const Graph& second) : first_(first), second_(second), images_(first.vertex_count()) {}

  int distance(int odd) {
    return first_.vertex_count() + second_.vertex_count() + first_.edge_count() + second_.edge_count() -
           2 * most_kept(0, 0, odd);
  }

 private:
  int most_kept(Vertex a, unsigned taken, int odd) {
    if (a == first_.vertex_count()) return 0;
    images_[a] = unmatched;
    int most = most_kept(a + 1, taken, odd);
    for (Vertex x = 0; x < second_.vertex_count(); ++x) {
      if ((taken >> x & 1) != 0 || odd < x % 2) continue;
      images_[a] = x;
      int kept = 1;
      for (const Vertex b : first_.out(a)) {
        kept += static_cast<int>(b < a && images_[b] != unmatched && second_.find_edge(x, images_[b]) != no_edge);
      }
      most = std::max(most, kept + most_kept(a + 1, taken | 1U << x, odd - x % 2));
    }
    return most;
  }

  const Graph& first_;
  const Graph& second_;
  std::vector<Vertex> images_;
};

GedOptions with_few_odd_images(const Graph& second, int odd) {
  GedOptions options;
  options.extension = gecode_extension([&second, odd](const Gecode::Home& home, const Gecode::IntVarArgs& images) {
    const Gecode::IntSet odd_images(Gecode::IntArgs::create(second.vertex_count() / 2, 1, 2));
    Gecode::count(home, images, odd_images, Gecode::IRT_LQ, odd);
  });
  return options;
}

TEST(Ged, AgreesWithTryingEveryMappingUnderACountWithThreads) {
  Random random(3);
  for (int trial = 0; trial < 24; ++trial) {
    const Graph first = random_graph(random, 7, {.density = 0.45});
    const Graph second = random_graph(random, 7, {.density = 0.45});
    const int odd = trial % 4;
    GedOptions options = with_few_odd_images(second, odd);
    options.search = std::array{"auto", "dfs", "astar"}[trial % 3];
    options.threads = trial % 5 == 0 ? 2 : 1;
    const Result result = solve_ged(first, second, options);
    EXPECT_EQ(result.status, Status::optimal);
    EXPECT_EQ(result.objective, Trial(first, second).distance(odd)) << words_of(first) << " | " << words_of(second);
  }
}

// There are some 10,000 ways to choose two pairs with odd images, but only 120 to choose their vertices.
TEST(Ged, ACountCostsFewNodes) {
  Random random(4);
  const GraphKind kind{.vertex_labels = true, .density = 0.14};
  const Graph first = random_graph(random, 16, kind);
  const Graph second = random_graph(random, 18, kind);
  GedOptions options = with_few_odd_images(second, 2);
  options.search = "dfs";
  const Result result = solve_ged(first, second, options);
  EXPECT_EQ(result.status, Status::optimal);
  EXPECT_LT(result.stats.nodes, 2000U);
}

// Random edges, each with all its images under a rotation.
Graph symmetric_graph(Random& random, int size, int shift) {
  GraphBuilder builder;
  builder.add_numbered_vertices(size);
  for (int k = random.between(2, 2 + shift); k > 0; --k) {
    const Vertex u = random.between(0, size - 1);
    const Vertex v = u + random.between(1, size - 1);
    for (int turn = 0; turn < size; turn += shift) builder.add_edge((u + turn) % size, (v + turn) % size);
  }
  return shuffled(random, builder.build());
}

TEST(Ged, AutomorphismsSaveNodesAndLoseNothing) {
  Random random(5);
  std::array<std::uint64_t, 2> nodes{};
  for (int trial = 0; trial < 30; ++trial) {
    const Graph first = symmetric_graph(random, 8, 1 << random.below(3));
    const Graph second = symmetric_graph(random, 9, trial % 2 == 0 ? 1 : 3);
    GedOptions options;
    options.search = "dfs";
    if (trial % 3 == 0) options.constraints = random_constraints(random, first, second);
    const Result plain = solve_ged(first, second, options);
    Problem problem(first, second, options);
    problem.model.find_symmetries();
    const Result reduced = problem.run.perform([&] { search_depth_first(std::move(problem.root), problem.run); });
    EXPECT_EQ(reduced.status, plain.status);
    EXPECT_EQ(reduced.objective, plain.objective) << words_of(first) << " | " << words_of(second);
    nodes[0] += plain.stats.nodes;
    nodes[1] += reduced.stats.nodes;
  }
  EXPECT_LT(nodes[1], nodes[0] * 3 / 4);
}

TEST(Permute, FollowsTheOrderAtEveryCount) {
  Random random(6);
  for (int count = 16; count <= 480; count += 16) {
    std::vector<int> order(count);
    std::iota(order.begin(), order.end(), 0);
    const std::vector<float> from(order.begin(), order.end());
    random.shuffle(order);
    std::vector<float> to(count);
    permutation_of(count)(from.data(), order.data(), to.data(), count);
    EXPECT_EQ(to, std::vector<float>(order.begin(), order.end())) << count;
  }
}

}  // namespace
}  // namespace graphmatch::internal::qap

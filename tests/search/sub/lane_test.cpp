#include <graphmatch/heuristics/sub/core_choice.hpp>
#include <graphmatch/instances/builder.hpp>
#include <graphmatch/model/sub/check.hpp>
#include <graphmatch/model/variables.hpp>
#include <graphmatch/search/sub.hpp>
#include <graphmatch/search/sub/learners.hpp>
#include <graphmatch/tests/common/graphs.hpp>

#include <gtest/gtest.h>

#include <numeric>

// What small graphs never reach: list domains, paused subtrees, restarts, orbits and cores. The reference is Ullmann's
// algorithm on bitsets, which the other tests compare with brute force.
namespace graphmatch::testing {
namespace {

using namespace internal::sub;

enum class Manner : std::uint8_t { plain, learning, sharing_nogoods, from_core };

// The chosen core, cut short at random so that the next brancher has work too.
Core some_core(const Network& network, Random& random) {
  Core whole = choose_core(network);
  std::vector<Vertex> vertices(random.chance(0.5) ? whole.size() : random.between(1, whole.size()));
  for (std::size_t i = 0; i < vertices.size(); ++i) vertices[i] = whole.members[i].vertex;
  return {network, vertices, whole.first_images};
}

Result run_lane(const Graph& pattern, const Graph& target, const SubOptions& options, const Filtering& filtering,
                Manner manner) {
  const internal::GraphPair graphs(pattern, target, options.comparison, LabelRule::subset);
  const auto check = [&](const Mapping& mapping) {
    check_occurrence(graphs, options.induced, options.morphism, mapping);
    return 0.0;
  };
  internal::Run run(graphs, options, {.check = check, .enumeration = options.enumeration});
  const SubModel problem({graphs, options.induced, options.morphism, options.constraints.order}, {}, run);
  Tally tally(run, 1, false);
  Learning learning(pattern.vertex_count(), 1);
  Plan plan;
  if (options.enumeration.count) {
    plan = {.tally = &tally, .twins = {.pattern = twins_of(problem, run).pattern}};
  } else if (!options.enumeration.all) {
    plan = {.learning = manner == Manner::learning ? &learning : nullptr,
            .twins = twins_of(problem, run),
            .orbits = orbits_of(problem, run)};
  }
  plan.work_in_place = 300;
  plan.failures_per_restart = 1;
  return run.perform([&] {
    if (manner == Manner::sharing_nogoods) {
      Learners learners(problem, run);
      learners.start(problem, filtering, plan);
      while (!run.stopped()) learners.advance(2000);
      return;
    }
    const Lane first(problem, run, filtering, {});
    std::optional<Core> core;
    if (manner == Manner::from_core && problem.question().injective() && !first.model().network().refuted) {
      Random random(pattern.edge_count() + target.edge_count());
      core = some_core(first.model().network(), random);
      plan = {.tally = plan.tally, .core = &*core, .work_in_place = 60};
    }
    Lane lane(first.model(), run, filtering, plan);
    while (!run.stopped()) {
      if (lane.advance(2000)) run.exhausted();
    }
  });
}

// Each vertex becomes one to three twins.
Graph with_twins(Random& random, const Graph& graph) {
  GraphBuilder builder;
  std::vector<std::vector<Vertex>> copies(graph.vertex_count());
  for (std::vector<Vertex>& own : copies) {
    const bool adjacent = random.chance(0.4);
    for (int i = random.between(1, 3); i > 0; --i) {
      const Vertex v = builder.add_vertex(std::to_string(builder.vertex_count()));
      for (const Vertex twin : adjacent ? own : std::vector<Vertex>()) builder.add_edge(v, twin);
      own.push_back(v);
    }
  }
  for (Edge e = 0; e < graph.edge_count(); ++e) {
    for (const Vertex u : copies[graph.ends(e).source]) {
      for (const Vertex v : copies[graph.ends(e).target]) builder.add_edge(u, v);
    }
  }
  return builder.build();
}

Graph circulant(Random& random, int size) {
  GraphBuilder builder;
  builder.add_numbered_vertices(size);
  for (int step = 1; step <= size / 2; ++step) {
    if (!random.chance(0.5)) continue;
    for (Vertex v = 0; v < size; ++v) builder.add_edge(v, (v + step) % size);
  }
  return builder.build();
}

Graph varied_graph(Random& random, int size, const GraphKind& kind) {
  if (random.chance(0.3)) return shuffled(random, with_twins(random, random_graph(random, size / 2)));
  return random.chance(0.25) ? shuffled(random, circulant(random, size)) : random_graph(random, size, kind);
}

Filtering random_filtering(Random& random) {
  return {.refine_up_to = std::vector{0, 0, 3, Filtering::any_size}[random.below(4)],
          .thorough_depth = random.below(4),
          .regions = random.chance(0.2),
          .all_different = random.chance(0.4),
          .degree_sequences = random.chance(0.2),
          .path_counts = random.chance(0.3),
          .neighbourhood_steps = random.chance(0.2) ? 1000U : 0U,
          .layout = random.chance(0.6) ? Layout::lists : Layout::bitsets,
          .region_depth = random.chance(0.25) ? random.below(5) : 0};
}

// A sum or a count over some of the vertices, so that the others keep their symmetry.
std::shared_ptr<const internal::Extension> random_extension(Random& random, const Graph& pattern, const Graph& target) {
  std::vector<Vertex> scope(pattern.vertex_count());
  std::iota(scope.begin(), scope.end(), 0);
  random.shuffle(scope);
  scope.resize(random.between(1, pattern.vertex_count()));
  const int size = target.vertex_count();
  const int total = random.below(static_cast<int>(scope.size()) * size);
  return gecode_extension([=, kind = random.below(3)](const Gecode::Home& home, const Gecode::IntVarArgs& images) {
    Gecode::IntVarArgs some;
    for (const Vertex a : scope) some << images[a];
    if (kind < 2) return Gecode::linear(home, some, kind == 0 ? Gecode::IRT_EQ : Gecode::IRT_LQ, total);
    Gecode::count(home, some, Gecode::IntSet(Gecode::IntArgs::create(size / 2, 1, 2)), Gecode::IRT_LQ, 1);
  });
}

SubOptions lane_options(Random& random, const Graph& pattern, const Graph& target) {
  SubOptions options;
  options.search = "ullmann";
  options.induced = random.chance(0.35);
  if (random.chance(0.15)) options.constraints = random_constraints(random, pattern, target);
  if (random.chance(0.3)) options.extension = random_extension(random, pattern, target);
  return options;
}

TEST(SubLane, CountsAndListsWhatUllmannDoes) {
  Random random(1);
  for (int trial = 0; trial < 600 && !HasFailure(); ++trial) {
    const GraphKind kind = random_kind(random);
    const Graph pattern = varied_graph(random, random.between(2, 4), kind);
    const Graph target = varied_graph(random, random.between(5, 8), kind);
    SubOptions options = lane_options(random, pattern, target);
    if (random.chance(0.3) && pattern.vertex_count() <= 4) options.morphism = static_cast<Morphism>(random.below(4));
    options.enumeration = {.count = true};
    const Result expected = solve_sub(pattern, target, options);
    options.threads = random.chance(0.1) ? 3 : 1;
    if (random.chance(0.3)) options.enumeration = {.all = true};
    for (const Manner manner : {Manner::plain, Manner::from_core}) {
      EXPECT_EQ(run_lane(pattern, target, options, random_filtering(random), manner).count, expected.count)
          << trial << ": " << words_of(pattern) << " in " << words_of(target);
    }
  }
}

TEST(SubLane, DecidesAsUllmannDoes) {
  Random random(2);
  int with_solution = 0;
  constexpr int trials = 500;
  for (int trial = 0; trial < trials && !HasFailure(); ++trial) {
    const GraphKind kind = random.chance(0.3) ? random_kind(random) : GraphKind();
    const Graph pattern = varied_graph(random, random.between(5, 8), kind);
    const Graph target = varied_graph(random, random.between(9, 13), kind);
    SubOptions options = lane_options(random, pattern, target);
    const Status expected = solve_sub(pattern, target, options).status;
    with_solution += expected == Status::satisfiable ? 1 : 0;
    options.threads = random.chance(0.3) ? 2 : 1;
    const Manner restarting = options.threads > 1 ? Manner::sharing_nogoods : Manner::learning;
    for (const Manner manner : {random.chance(0.7) ? restarting : Manner::plain, Manner::from_core}) {
      EXPECT_EQ(run_lane(pattern, target, options, random_filtering(random), manner).status, expected)
          << trial << ": " << words_of(pattern) << " in " << words_of(target);
    }
  }
  EXPECT_GT(with_solution, trials / 5);
  EXPECT_LT(with_solution, trials * 4 / 5);
}

// A clique, and one more vertex that is joined to some of it.
Graph clique_and_one(Random& random, int size, bool directed) {
  GraphBuilder builder(random_graph(random, size, {.directed = directed, .density = 1}));
  const Vertex extra = builder.add_vertex("extra");
  for (int v = random.below(3); v-- > 0;) builder.add_edge(v, extra);
  return builder.build();
}

TEST(SubLane, ColouringLosesNoClique) {
  Random random(8);
  int with_solution = 0;
  constexpr int trials = 150;
  for (int trial = 0; trial < trials && !HasFailure(); ++trial) {
    const bool directed = random.chance(0.2);
    const Graph pattern = clique_and_one(random, random.between(3, 5), directed);
    const Graph target = random_graph(random, 12, {.directed = directed, .density = directed ? 0.7 : 0.5});
    SubOptions options = lane_options(random, pattern, target);
    options.enumeration.count = true;
    const Result expected = solve_sub(pattern, target, options);
    with_solution += expected.status == Status::satisfiable ? 1 : 0;
    EXPECT_EQ(run_lane(pattern, target, options, random_filtering(random), Manner::plain).count, expected.count)
        << trial;
    options.enumeration.count = false;
    for (const Manner manner : {Manner::plain, Manner::learning, Manner::sharing_nogoods}) {
      options.threads = manner == Manner::sharing_nogoods ? 3 : 1;
      EXPECT_EQ(run_lane(pattern, target, options, random_filtering(random), manner).status, expected.status) << trial;
    }
  }
  EXPECT_GT(with_solution, trials / 5);
  EXPECT_LT(with_solution, trials * 4 / 5);
}

// The cliques of that size that take their vertices from `from` on and are adjacent to all of `chosen`.
std::uint64_t cliques(const Graph& graph, int size, std::vector<Vertex>& chosen, Vertex from = 0) {
  if (std::ssize(chosen) == size) return 1;
  std::uint64_t count = 0;
  for (Vertex x = from; x < graph.vertex_count(); ++x) {
    if (std::any_of(chosen.begin(), chosen.end(), [&](Vertex y) { return graph.find_edge(x, y) == no_edge; })) continue;
    chosen.push_back(x);
    count += cliques(graph, size, chosen, x + 1);
    chosen.pop_back();
  }
  return count;
}

// Only this many candidates leave images over that a pair of colours can take in.
TEST(SubLane, PairsOfColoursLoseNoClique) {
  Random random(10);
  SubOptions options;
  options.enumeration.count = true;
  for (int trial = 0; trial < 20; ++trial) {
    const Graph target = random_graph(random, 28, {.density = 0.6});
    std::vector<Vertex> chosen;
    EXPECT_EQ(
        run_lane(random_graph(random, 6, {.density = 1}), target, options, random_filtering(random), Manner::plain)
            .count,
        std::to_string(720 * cliques(target, 6, chosen)))
        << trial;
  }
}

Graph grid(int side) {
  GraphBuilder builder;
  builder.add_numbered_vertices(side * side);
  for (Vertex v = 0; v < side * side; ++v) {
    if (v % side > 0) builder.add_edge(v, v - 1);
    if (v >= side) builder.add_edge(v, v - side);
  }
  return builder.build();
}

// Each image shuts a fifth of the target to the pattern's far vertices, which soon outnumber the rest.
TEST(SubLane, CellsRefuteACrowdedInducedPatternEarly) {
  Random random(9);
  SubOptions options;
  options.induced = true;
  const Graph target = random_graph(random, 100, {.density = 0.2});
  const Result result = run_lane(grid(8), target, options, {}, Manner::plain);
  EXPECT_EQ(result.status, Status::unsatisfiable);
  EXPECT_LT(result.stats.nodes, 50'000);
}

TEST(SubLane, EveryLengthOfBitsetCountsWhatListsDo) {
  Random random(3);
  for (const int size : {64, 65, 190, 250, 300, 700, 800, 4200}) {
    const Graph target = random_graph(random, size, {.density = 5.0 / size});
    for (const bool induced : {false, true}) {
      SubOptions options;
      options.induced = induced;
      options.enumeration.count = true;
      const auto count = [&](Layout layout, Manner manner) {
        return run_lane(graph_of("a-b b-c c-d d-a d-e"), target, options, {.layout = layout}, manner).count;
      };
      const auto expected = count(Layout::lists, Manner::plain);
      EXPECT_NE(expected, "0");
      if (size < 1000) {
        EXPECT_EQ(count(Layout::bitsets, Manner::plain), expected) << size;
      }
      EXPECT_EQ(count(Layout::bitsets, Manner::from_core), expected) << size;
      EXPECT_EQ(count(Layout::lists, Manner::from_core), expected) << size;
    }
  }
}

// Adds vertices that are adjacent to most others.
Graph with_hubs(Random& random, const Graph& graph, int hubs) {
  GraphBuilder builder(graph);
  for (int i = 0; i < hubs; ++i) {
    const Vertex hub = builder.add_vertex("hub" + std::to_string(i));
    for (Vertex v = 0; v < hub; ++v) {
      if (random.chance(0.9)) builder.add_edge(v, hub);
    }
  }
  return builder.build();
}

TEST(SubLane, ACoreOnListsCountsRightBesideHubs) {
  Random random(6);
  const Graph target = with_hubs(random, random_graph(random, 60, {.density = 0.04}), 2);
  SubOptions options;
  options.induced = true;
  options.enumeration.count = true;
  for (const char* words : {"a-b b-c c-d d-a", "a-b b-c c-a c-d", "a-b b-c c-d"}) {
    const auto expected = solve_sub(graph_of(words), target, options).count;
    EXPECT_NE(expected, "0");
    EXPECT_EQ(run_lane(graph_of(words), target, options, {.layout = Layout::lists}, Manner::from_core).count, expected);
  }
}

TEST(SubPortfolio, AgreesWithOneSearchOnStructuredTargets) {
  Random random(7);
  int with_solution = 0;
  constexpr int trials = 12;
  for (int trial = 0; trial < trials; ++trial) {
    const Graph pattern = random_graph(random, 14, {.density = 0.42});
    const Graph target = with_hubs(random, random_graph(random, 40, {.density = 0.2}), 2);
    SubOptions options;
    options.search = "dfs";
    if (trial % 2 == 1) options.extension = random_extension(random, pattern, target);
    const Status expected = solve_sub(pattern, target, options).status;
    with_solution += expected == Status::satisfiable ? 1 : 0;
    options.search = "auto";
    options.threads = 1 + trial % 3;
    EXPECT_EQ(solve_sub(pattern, target, options).status, expected) << trial;
  }
  EXPECT_GT(with_solution, 0);
  EXPECT_LT(with_solution, trials);
}

TEST(SubPortfolio, RepeatsItselfForASeedAndAgreesWithTwoThreads) {
  Random random(4);
  for (int trial = 0; trial < 6; ++trial) {
    const Graph pattern = random_graph(random, 13, {.density = 0.55});
    const Graph target = random_graph(random, 32, {.density = trial % 2 == 0 ? 0.45 : 0.5});
    SubOptions options;
    const Result first = solve_sub(pattern, target, options);
    const Result again = solve_sub(pattern, target, options);
    EXPECT_EQ(first.mapping, again.mapping);
    EXPECT_EQ(first.stats.nodes, again.stats.nodes);
    options.threads = 2;
    EXPECT_EQ(solve_sub(pattern, target, options).status, first.status);
    options.search = "dfs";
    EXPECT_EQ(solve_sub(pattern, target, options).status, first.status);
  }
}

TEST(SubBestFirst, StaysCompleteWhenItsQueueMayNotGrow) {
  Random random(5);
  const Graph pattern = random_graph(random, 5);
  const Graph target = random_graph(random, 12);
  const internal::GraphPair graphs(pattern, target, {}, LabelRule::subset);
  SubOptions options;
  options.enumeration.count = true;
  const Result expected = solve_sub(pattern, target, options);
  internal::Run run(graphs, options, {.check = [](const Mapping&) { return 0.0; }, .enumeration = options.enumeration});
  SubModel model({graphs}, {}, run);
  const Result result = run.perform([&] {
    options.memory_limit = 1;  // set once the run's watch has started, so that only the engine sees it
    internal::search_best_first(internal::complete_space(model, run), run);
  });
  EXPECT_EQ(result.status, Status::satisfiable);
  EXPECT_EQ(result.count, expected.count);
}

}  // namespace
}  // namespace graphmatch::testing

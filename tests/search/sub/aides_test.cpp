#include <graphmatch/instances/builder.hpp>
#include <graphmatch/model/sub/check.hpp>
#include <graphmatch/model/variables.hpp>
#include <graphmatch/search/sub.hpp>
#include <graphmatch/search/sub/aides/clique_search.hpp>
#include <graphmatch/search/sub/aides/lean_search.hpp>
#include <graphmatch/search/sub/aides/repair.hpp>
#include <graphmatch/tests/common/graphs.hpp>

#include <gtest/gtest.h>

// Small cases end before `auto` calls on its aides, so here each runs alone. The reference is `dfs`, which other tests
// compare with brute force.
namespace graphmatch::testing::aides_test {
namespace {

using namespace internal::sub;
using internal::Run;

// The result has no answer if the aide gave none.
Result run_aide(const Graph& pattern, const Graph& target, const SubOptions& options,
                const std::function<void(const Network&, Run&)>& aide) {
  const internal::GraphPair graphs(
      pattern, target, options.comparison, LabelRule::subset,
      options.induced ? internal::ParallelEdges::bijection : internal::ParallelEdges::injection);
  const auto check = [&](const Mapping& mapping) {
    check_occurrence(graphs, options.induced, options.morphism, mapping);
    return 0.0;
  };
  Run run(graphs, options, {.check = check});
  return run.perform([&] {
    const Network network({.graphs = graphs, .induced = options.induced, .rules = run.rules()}, {}, run.cancellation());
    network.refuted ? run.exhausted() : aide(network, run);
  });
}

void repair(const Network& network, Run& run) { Repair(network, run).advance(30'000'000); }

void search_clique(const Network& network, Run& run) {
  for (CliqueSearch search(network, run); search.is_open() && !run.stopped();) search.advance(20'000);
}

auto lean(LeanSearch::Kind kind) {
  return [kind](const Network& network, Run& run) {
    if (!LeanSearch::kind_for(network)) return;
    LeanSearch search(network, run, kind);
    for (double work = 100; work < 1e9 && !run.stopped(); work *= 1.5) search.advance(work);
  };
}

SubOptions options_of(bool induced) {
  SubOptions options;
  options.search = "dfs";
  options.induced = induced;
  return options;
}

Graph complete(int size) {
  Random random(0);
  return random_graph(random, size, {.density = 1});
}

TEST(SubAides, RepairFindsWhatThereIsUnderAnyConstraints) {
  Random random(1);
  int found = 0;
  for (int round = 0; round < 400; ++round) {
    const auto [pattern, target] = round % 4 == 0 ? random_multigraph_pair(random, 4, 8) : random_pair(random, 5, 9);
    SubOptions options = options_of(random.chance(0.4));
    if (random.chance(0.4)) options.constraints = random_constraints(random, pattern, target);
    if (pattern.vertex_count() == 0) continue;
    const bool occurs = solve_sub(pattern, target, options).mapping.has_value();
    const auto briefly = [](const Network& network, internal::Run& run) { Repair(network, run).advance(100'000); };
    const Result result =
        occurs ? run_aide(pattern, target, options, repair) : run_aide(pattern, target, options, briefly);
    ASSERT_EQ(result.mapping.has_value(), occurs) << words_of(pattern) << " in " << words_of(target);
    found += occurs ? 1 : 0;
  }
  EXPECT_GT(found, 50);
}

TEST(SubAides, RepairSteersRoundAGecodeConstraint) {
  Random random(2);
  const Graph pattern = random_graph(random, 12, {.density = 0.4});
  const Graph target = random_graph(random, 60);
  SubOptions options;
  options.extension = gecode_extension([](const Gecode::Home& home, const Gecode::IntVarArgs& images) {
    Gecode::count(home, images, Gecode::IntSet(Gecode::IntArgs::create(30, 1, 2)), Gecode::IRT_LQ, 1);
  });
  const Mapping mapping = run_aide(pattern, target, options, repair).mapping.value();
  EXPECT_LE(std::ranges::count_if(mapping, [](Pair pair) { return pair.second % 2 == 1; }), 1);
}

TEST(SubAides, LeanSearchesDecideAsDepthFirstDoesOnThreadsToo) {
  Random random(3);
  std::array<int, 2> answers{};
  for (int round = 0; round < 500; ++round) {
    const GraphKind kind{.loops = random.chance(0.2), .vertex_labels = random.chance(0.2), .density = random.real()};
    const Graph pattern = random_graph(random, random.between(1, 8), kind);
    const Graph target = random_graph(random, random.between(6, 13), kind);
    SubOptions options = options_of(random.chance(0.6));
    if (random.chance(0.3)) options.constraints = random_constraints(random, pattern, target);
    const Status expected = solve_sub(pattern, target, options).status;
    options.threads = random.chance(0.1) ? 3 : 1;
    for (const LeanSearch::Kind own : {LeanSearch::Kind::vectors, LeanSearch::Kind::cells}) {
      if (!options.induced && (own == LeanSearch::Kind::cells || pattern.edge_count() < 2 || kind.loops)) continue;
      const Result result = run_aide(pattern, target, options, lean(own));
      // It may stop at a mapping that a constraint on several vertices rejects.
      if (!result.answered() && !(options.constraints.order.empty() && options.constraints.conditions.empty()))
        continue;
      ASSERT_EQ(result.status, expected) << words_of(pattern) << " in " << words_of(target);
      ++answers[expected == Status::satisfiable ? 1 : 0];
    }
  }
  EXPECT_GT(std::min(answers[0], answers[1]), 100);
}

// The first vertices of a graph, with one edge more at times.
Graph part_of(Random& random, const Graph& graph, int size) {
  GraphBuilder builder;
  builder.add_numbered_vertices(size);
  for (Edge e = 0; e < graph.edge_count(); ++e) {
    if (const auto [u, v] = graph.ends(e); u < size && v < size) builder.add_edge(u, v);
  }
  for (Vertex v = 1; v < size && random.chance(0.5); ++v) builder.add_edge(0, v);
  return builder.build();
}

TEST(SubAides, LeanSearchesTakeEverySizeAndHubs) {
  Random random(4);
  for (const int size : {60, 100, 150, 256}) {
    for (const int pattern_size : {32, 33, 55, 56}) {
      GraphBuilder builder(random_graph(random, size, {.vertex_labels = true, .density = 0.3}));
      for (Vertex v = 1; v < size; v += v % 8 == 0 ? 2 : 1) builder.add_edge(1 + v % 2 * (size - 2), v - 1);
      const Graph whole = builder.build();
      GraphBuilder labelled(part_of(random, whole, pattern_size));
      for (Vertex v = 0; v < pattern_size; ++v) {
        for (const std::string& label : whole.vertex_labels(v)) labelled.add_vertex_label(v, label);
      }
      for (Vertex v = 0; v < pattern_size; ++v) {
        if (whole.loop(v) != no_edge) labelled.add_edge(v, v);
      }
      const Graph pattern = labelled.build();
      SubOptions options = options_of(true);
      // These keep the trees small.
      options.constraints.pins = {{2, 2}, {3, 3}, {4, 4}};
      options.constraints.allowed = {{5, {5, 6, size - 3}}, {6, {5, 6, size - 4}}};
      const Status expected = solve_sub(pattern, whole, options).status;
      EXPECT_EQ(run_aide(pattern, whole, options, lean(LeanSearch::Kind::vectors)).status, expected) << size;
    }
  }
  // More neighbours than a counter of the cell scan holds.
  GraphBuilder star;
  star.add_numbered_vertices(301);
  for (Vertex v = 1; v <= 300; ++v) star.add_edge(0, v);
  const Graph target = star.build();
  for (const int size : {5, 200}) {
    const Graph pattern = graph_of("a-b a-c a-d");
    GraphBuilder larger(pattern);
    while (larger.vertex_count() < size) larger.add_edge(0, larger.add_vertex(std::to_string(larger.vertex_count())));
    EXPECT_EQ(run_aide(larger.build(), target, options_of(true), lean(LeanSearch::Kind::cells)).status,
              Status::satisfiable);
  }
}

TEST(SubAides, CliqueSearchFindsTheCliqueNumberOnThreadsToo) {
  Random random(5);
  for (int round = 0; round < 80; ++round) {
    const Graph target = random_graph(random, random.between(8, 30), {.density = 0.5 + 0.3 * random.real()});
    SubOptions options = options_of(false);
    for (int size = 4; size <= target.vertex_count(); ++size) {
      options.threads = 1;
      const Status expected = solve_sub(complete(size), target, options).status;
      options.threads = round % 10 == 0 ? 3 : 1;
      ASSERT_EQ(run_aide(complete(size), target, options, search_clique).status, expected) << words_of(target);
      if (expected == Status::unsatisfiable) break;
    }
  }
}

// A complete multipartite graph has a clique of one vertex from each part, and none larger.
TEST(SubAides, CliqueSearchTakesEveryLengthOfSet) {
  constexpr int parts = 6;
  for (const int size : {60, 120, 200, 290, 400}) {
    GraphBuilder builder;
    builder.add_numbered_vertices(size);
    for (Vertex u = 0; u < size; ++u) {
      for (Vertex v = 0; v < u; ++v) {
        if (u % parts != v % parts) builder.add_edge(u, v);
      }
    }
    const Graph without = builder.build();
    GraphBuilder more(without);
    more.add_edge(size / 2, size / 2 + parts);
    EXPECT_EQ(run_aide(complete(parts + 1), without, {}, search_clique).status, Status::unsatisfiable);
    EXPECT_EQ(run_aide(complete(parts + 1), more.build(), {}, search_clique).status, Status::satisfiable);
  }
}

TEST(SubAides, CliqueSearchNeverContradictsALargerPattern) {
  Random random(6);
  int refuted = 0;
  for (int round = 0; round < 200; ++round) {
    const GraphKind kind{.vertex_labels = round % 3 == 0, .edge_labels = round % 5 == 0, .density = 0.85};
    const Graph pattern = random_graph(random, random.between(5, 7), kind);
    const Graph target = random_graph(random, 14, {false, false, kind.vertex_labels, kind.edge_labels, 0.55});
    SubOptions options = options_of(random.chance(0.3));
    if (random.chance(0.3)) options.constraints = random_constraints(random, pattern, target);
    const Result result = run_aide(pattern, target, options, search_clique);
    if (!result.answered()) continue;
    ASSERT_EQ(result.status, solve_sub(pattern, target, options).status)
        << words_of(pattern) << " in " << words_of(target);
    refuted += result.mapping ? 0 : 1;
  }
  EXPECT_GT(refuted, 30);
}

}  // namespace
}  // namespace graphmatch::testing::aides_test

#include <graphmatch/instances/builder.hpp>
#include <graphmatch/model/mcs/check.hpp>
#include <graphmatch/model/mcs/pairing_model.hpp>
#include <graphmatch/search/engines/strategy.hpp>
#include <graphmatch/search/mcs.hpp>
#include <graphmatch/search/mcs/engines.hpp>
#include <graphmatch/search/modelling.hpp>
#include <graphmatch/search/run/run.hpp>
#include <graphmatch/tests/common/brute_force.hpp>
#include <graphmatch/tests/common/graphs.hpp>

#include <gtest/gtest.h>

#include <algorithm>
#include <map>
#include <set>

namespace graphmatch::testing {
namespace {

using internal::GraphPair;

constexpr internal::McsVariant mcs_variants[] = {{false, false}, {true, false}, {false, true}, {true, true}};

// With --gtest_shuffle and --gtest_repeat, each repetition draws other graphs.
Random mcs_random(int test) {
  return Random(test + (GTEST_FLAG_GET(shuffle) ? 10 * ::testing::UnitTest::GetInstance()->random_seed() : 0));
}

McsOptions options_for(internal::McsVariant variant, const char* search = "auto") {
  McsOptions options;
  options.connected = variant.connected;
  options.edges = variant.edges;
  options.search = search;
  return options;
}

// The definition, apart from the product's checker: the mapping's value, or -1.
int value_of(const Graph& first, const Graph& second, const GraphPair& graphs, const Mapping& mapping,
             const McsOptions& options) {
  Comparison comparison = options.comparison;
  comparison.labels = graphs.rule();
  int common = 0;
  std::vector<unsigned> joined(mapping.size(), 0);
  for (int i = 0; i < mapping.size(); ++i) {
    if (!graphs.vertices_match(mapping[i].first, mapping[i].second)) return -1;
    for (int j = graphs.directed() ? 0 : i; j < mapping.size(); ++j) {
      const Ends own{mapping[i].first, mapping[j].first};
      const Ends images{mapping[i].second, mapping[j].second};
      const int paired = most_matching_edges(first, second, comparison, own, images);
      if (!options.edges && (paired != std::ssize(edges_between(first, own.source, own.target)) ||
                             paired != std::ssize(edges_between(second, images.source, images.target)))) {
        return -1;
      }
      common += paired;
      if (paired == 0) continue;
      joined[i] |= 1U << j;
      joined[j] |= 1U << i;
    }
  }
  if (options.connected && !mapping.empty()) {
    unsigned reached = options.edges ? joined[0] : 1;
    for (int step = 0; step < mapping.size() * mapping.size(); ++step) {
      if ((reached >> step % mapping.size() & 1) != 0) reached |= joined[step % mapping.size()];
    }
    if (reached != (1U << mapping.size()) - 1) return -1;
  }
  return options.edges ? common : static_cast<int>(mapping.size());
}

void expect_optimum(const Graph& first, const Graph& second, const McsOptions& options,
                    const std::function<bool(const Mapping&)>& extension_holds = {}) {
  SCOPED_TRACE(words_of(first) + " | " + words_of(second) + " | " + options.search +
               (options.connected ? " connected" : "") + (options.edges ? " edges" : ""));
  const GraphPair graphs(first, second, options.comparison, LabelRule::equal);
  int best = -1;
  for_each_mapping(first, second, Functions::partial_injective, [&](const Mapping& mapping) {
    if (!options.edges && std::ssize(mapping) <= best) return;
    if (!obeys(mapping, options.constraints) || (extension_holds && !extension_holds(mapping))) return;
    best = std::max(best, value_of(first, second, graphs, mapping, options));
  });
  const Result result = solve_mcs(first, second, options);
  if (best < options.min_size.value_or(0)) {
    EXPECT_EQ(result.status, Status::unsatisfiable);
    return;
  }
  ASSERT_EQ(result.status, Status::optimal);
  EXPECT_EQ(result.objective, best);
  EXPECT_EQ(value_of(first, second, graphs, *result.mapping, options), best);
}

McsOptions any_exact_search(Random& random) {
  constexpr const char* searches[] = {"auto", "dfs", "astar", "greedy-dfs"};
  McsOptions options = options_for(mcs_variants[random.below(4)], searches[random.below(4)]);
  options.threads = random.chance(0.1) ? 2 : 1;
  return options;
}

std::pair<Graph, Graph> any_pair(Random& random, int most_first, int most_second) {
  return (random.chance(0.3) ? random_multigraph_pair : random_pair)(random, most_first, most_second);
}

void draw_comparison(Random& random, Comparison& comparison) {
  comparison.labels = static_cast<LabelRule>(random.below(4));
  if (random.chance(0.15)) comparison.vertices = [](Vertex a, Vertex x) { return (a + 2 * x) % 5 != 0; };
  if (random.chance(0.15)) comparison.edges = [](Edge e, Edge f) { return (e + f) % 4 != 0; };
}

// A sum, a count or a chain of inequalities, on a few vertices or on all.
std::shared_ptr<const internal::Extension> random_extension(Random& random, const Graph& first, const Graph& second) {
  std::vector<Vertex> scope;
  const double share = random.chance(0.5) ? 1 : 0.35;
  for (Vertex a = 0; a < first.vertex_count(); ++a) {
    if (random.chance(share)) scope.push_back(a);
  }
  return gecode_extension([scope, kind = random.below(4), number = random.below(second.vertex_count())](
                              const Gecode::Home& home, const Gecode::IntVarArgs& images) {
    Gecode::IntVarArgs some;
    for (const Vertex a : scope) some << images[a];
    if (kind == 0) Gecode::linear(home, some, Gecode::IRT_EQ, number);
    if (kind == 1) Gecode::count(home, some, Gecode::IntSet(0, number), Gecode::IRT_LQ, 1);
    if (kind == 2) Gecode::count(home, some, unmatched, Gecode::IRT_EQ, some.size() / 2);
    if (kind == 3) Gecode::rel(home, some, Gecode::IRT_LQ);
  });
}

// By default under plain depth-first search, with no engine of the model's own. -1 if there is no mapping.
template <class MakeModel>
double optimum_by(const MakeModel& make_model, const Graph& first, const Graph& second, McsOptions options,
                  const std::function<void(internal::McsModel&, internal::Run&)>& search = internal::dfs_strategy) {
  options.threads = 1;
  const internal::McsVariant variant{options.connected, options.edges};
  const GraphPair graphs(first, second, options.comparison, LabelRule::equal, internal::ParallelEdges::bijection);
  internal::Run run(
      graphs, options,
      {.check = [&](const Mapping& mapping) { return check_mcs(graphs, mapping, variant); }, .optimise = true});
  return run.perform([&] { search(*make_model(graphs, variant, run), run); }).objective.value_or(-1);
}

// The model on lists has none of the reductions.
double optimum_by_lists(const Graph& first, const Graph& second, const McsOptions& options) {
  const auto make_model = [](const GraphPair& graphs, internal::McsVariant variant, internal::Context& context) {
    return std::make_unique<internal::mcs::PairingModel>(graphs, variant, context);
  };
  return optimum_by(make_model, first, second, options);
}

// Rings of the given sizes, each sharing an edge with the last. With `ethers` an oxygen stands in each, on alternate
// sides.
Graph fused_rings(Random& random, int rings, int smallest, int largest, bool ethers) {
  GraphBuilder builder;
  const auto add_after = [&](Vertex last, const char* element) {
    const Vertex v = builder.add_vertex(std::to_string(builder.vertex_count()));
    builder.add_vertex_label(v, element);
    if (last != unmatched) builder.add_edge(last, v);
    return v;
  };
  std::array<Vertex, 2> ends{add_after(unmatched, "C"), add_after(0, "C")};
  for (int ring = 0; ring < rings; ++ring) {
    const int inner = random.between(smallest, largest) - 4;
    if (inner > 0) ends[ring % 2] = add_after(ends[ring % 2], ethers ? "O" : "C");
    for (int i = 1; i < inner; ++i) ends[1 - ring % 2] = add_after(ends[1 - ring % 2], "C");
    for (Vertex& end : ends) end = add_after(end, "C");
    builder.add_edge(ends[0], ends[1]);
    if (random.chance(0.3)) add_after(ends[random.below(2)], "C");
  }
  return shuffled(random, builder.build());
}

// Copies of a small graph, some of whose vertices have twins: much symmetry of every kind.
Graph symmetric_graph(Random& random, int size, const GraphKind& kind) {
  const Graph base = random_graph(random, random.between(2, 4), kind);
  GraphBuilder builder;
  builder.add_numbered_vertices(size);
  if (kind.directed) builder.set_directed();
  const int twins = random.between(1, 3);
  const int period = twins * base.vertex_count();
  for (Vertex u = 0; u < size; ++u) {
    for (const std::string& label : base.vertex_labels(u % period / twins)) builder.add_vertex_label(u, label);
    for (Vertex v = u / period * period; v < std::min(size, (u / period + 1) * period); ++v) {
      const Edge e = base.find_edge(u % period / twins, v % period / twins);
      if (e == no_edge || (u == v && !kind.loops)) continue;
      const Edge copy = kind.directed ? builder.add_arc(u, v) : builder.add_edge(u, v);
      for (const std::string& label : base.edge_labels(e)) builder.add_edge_label(copy, label);
    }
  }
  if (random.chance(0.5)) builder.add_edge(0, size - 1);
  return shuffled(random, builder.build());
}

Graph padded(const Graph& graph, int size) {
  GraphBuilder builder(graph);
  Vertex last = unmatched;
  while (builder.vertex_count() < size) {
    const Vertex v = builder.add_vertex("pad" + std::to_string(builder.vertex_count()));
    builder.add_vertex_label(v, "pad");
    if (last != unmatched) builder.add_edge(last, v);
    last = v;
  }
  return builder.build();
}

TEST(Mcs, AgreesWithBruteForce) {
  Random random = mcs_random(1);
  for (int round = 0; round < 500 && !HasFailure(); ++round) {
    const auto [first, second] = any_pair(random, 5, 5);
    McsOptions options = any_exact_search(random);
    draw_comparison(random, options.comparison);
    if (random.chance(0.4)) options.constraints = random_constraints(random, first, second);
    if (random.chance(0.15)) options.min_size = random.below(5);
    expect_optimum(first, second, options);
  }
}

TEST(Mcs, HonoursGecodeConstraints) {
  Random random = mcs_random(2);
  for (int round = 0; round < 150 && !HasFailure(); ++round) {
    const auto [first, second] = any_pair(random, 4, 5);
    McsOptions options = any_exact_search(random);
    const int sum = random.between(-2, 5);
    options.extension = gecode_extension([sum](const Gecode::Home& home, const Gecode::IntVarArgs& images) {
      Gecode::linear(home, images, Gecode::IRT_EQ, sum);
    });
    expect_optimum(first, second, options, [sum, size = first.vertex_count()](const Mapping& mapping) {
      int total = -size;
      for (const Pair pair : mapping) total += pair.second + 1;
      return total == sum;
    });
  }
}

TEST(Mcs, ReductionsKeepTheOptimum) {
  Random random = mcs_random(3);
  for (int round = 0; round < 200 && !HasFailure(); ++round) {
    const GraphKind kind = random_kind(random);
    const auto any_graph = [&] {
      const int size = random.between(6, 9);
      return random.chance(0.5) ? symmetric_graph(random, size, kind) : random_graph(random, size, kind);
    };
    const Graph first = any_graph();
    const Graph second = any_graph();
    SCOPED_TRACE(words_of(first) + " | " + words_of(second));
    const internal::McsVariant variant{.connected = random.chance(0.4)};
    McsOptions options = options_for(variant);
    options.threads = random.chance(0.2) ? 2 : 1;
    if (random.chance(0.4)) options.constraints = random_constraints(random, first, second);
    if (random.chance(0.3)) options.extension = random_extension(random, first, second);
    const double optimum = optimum_by_lists(first, second, options);
    constexpr int sizes[] = {0, 0, 0, 64, 65, 128, 129};
    const Graph wide = padded(second, sizes[random.below(7)]);

    // Graphs this small are solved before `auto` turns to orbits or to local search, so the model is driven directly.
    const GraphPair graphs(first, wide, {}, LabelRule::equal);
    internal::Run run(
        graphs, options,
        {.check = [&](const Mapping& mapping) { return check_mcs(graphs, mapping, variant); }, .optimise = true});
    const Result result = run.perform([&] {
      const auto model = make_mcs_model(graphs, variant, run);
      const auto engines = internal::mcs::engines_for(*model, run);
      if (random.chance(0.5)) engines->study_graphs();
      if (random.chance(0.3)) engines->improve(100);
      search_depth_first(complete_space(*model, run), run, engines->depth_first());
    });
    EXPECT_EQ(result.objective.value_or(-1), optimum);
    options.min_size = std::max(0, static_cast<int>(optimum));
    const bool may_swap = options.constraints.empty() && !options.extension;
    const Result again = may_swap ? solve_mcs(shuffled(random, wide), first, options) : solve_mcs(first, wide, options);
    EXPECT_EQ(again.objective.value_or(-1), optimum);
  }
}

TEST(Mcs, LineGraphsKeepTheOptimum) {
  Random random = mcs_random(4);
  for (int round = 0; round < 150 && !HasFailure(); ++round) {
    const GraphKind kind{.vertex_labels = random.chance(0.3), .edge_labels = random.chance(0.2), .density = 0.33};
    const Graph first = random_graph(random, 7, kind);
    const Graph second = random_graph(random, 8, kind);
    McsOptions options = options_for({.connected = random.chance(0.5), .edges = true});
    if (random.chance(0.5)) options.constraints = random_constraints(random, first, second);
    if (random.chance(0.2)) options.extension = random_extension(random, first, second);
    EXPECT_EQ(solve_mcs(first, second, options).objective.value_or(-1), optimum_by_lists(first, second, options))
        << words_of(first) << " | " << words_of(second);
  }
  expect_optimum(graph_of("a-b b-c c-a"), graph_of("x-y x-z x-w"), options_for({.connected = true, .edges = true}));
}

TEST(Mcs, PartsOfConnectedSubgraphsKeepTheOptimum) {
  Random random = mcs_random(7);
  for (int round = 0; round < 60 && !HasFailure(); ++round) {
    const bool ethers = random.chance(0.5);
    const Graph first = fused_rings(random, 3, 4, 6, ethers);
    const Graph second = fused_rings(random, 3, 4, 6, ethers);
    McsOptions options = options_for({.connected = true, .edges = random.chance(0.5)});
    if (random.chance(0.3)) draw_comparison(random, options.comparison);
    if (random.chance(0.3)) options.constraints = random_constraints(random, first, second);
    if (random.chance(0.3)) options.extension = random_extension(random, first, second);
    SCOPED_TRACE(words_of(first) + " | " + words_of(second));
    const double optimum = optimum_by_lists(first, second, options);
    EXPECT_EQ(solve_mcs(first, second, options).objective.value_or(-1), optimum);
    // Graphs this small are solved before `auto` plans a sweep.
    const auto studied = [](internal::McsModel& model, internal::Run& run) {
      const auto engines = internal::mcs::engines_for(model, run);
      engines->study_graphs();
      search_depth_first(complete_space(model, run), run, engines->depth_first());
    };
    EXPECT_EQ(optimum_by(internal::make_mcs_model, first, second, options, studied), optimum);
  }
}

TEST(Mcs, ProvesLongRingSystemsInFewNodes) {
  Random random(8);
  const Graph first = fused_rings(random, 12, 6, 8, true);
  const Graph second = fused_rings(random, 11, 6, 8, true);
  McsOptions options = options_for({.connected = true, .edges = true});
  const Result result = solve_mcs(first, second, options);
  ASSERT_EQ(result.status, Status::optimal);
  EXPECT_LT(result.stats.nodes, 300'000);
  options.constraints.pins = {result.mapping->front(), result.mapping->back()};
  const Result pinned = solve_mcs(first, second, options);
  EXPECT_EQ(pinned.objective, result.objective);
  EXPECT_LT(pinned.stats.nodes, 300'000);
}

TEST(Mcs, PairsParallelEdgesOneToOne) {
  const Graph first = multigraph_of("a-b a-b a-b b-c");
  const Graph second = multigraph_of("x-y x-y y-z");
  EXPECT_EQ(solve_mcs(first, second, options_for({.edges = true})).objective, 3);
  EXPECT_EQ(solve_mcs(first, second, options_for({.connected = true})).objective, 2);
}

TEST(Mcs, LongSearchesAgreeAcrossThreads) {
  Random random = mcs_random(5);
  for (const double density : {0.15, 0.5}) {
    const int size = density < 0.2 ? 23 : 19;
    const Graph first = random_graph(random, size, {.density = density});
    const Graph second = random_graph(random, size + 1, {.density = density});
    const Result plain = solve_mcs(first, second, options_for({}, "dfs"));
    McsOptions options;
    options.threads = 2;
    EXPECT_EQ(solve_mcs(shuffled(random, second), first, options).objective, plain.objective);
  }
}

// These searches are long enough to be forked, and to read what they have written to the table.
TEST(Mcs, LongConstrainedSearchesAgreeWithTheBrancher) {
  Random random = mcs_random(9);
  for (int round = 0; round < 6 && !HasFailure(); ++round) {
    const GraphKind kind{.density = round % 2 == 0 ? 0.15 : 0.4};
    const Graph first = random_graph(random, random.between(15, 17), kind);
    const Graph second = random_graph(random, 16, kind);
    McsOptions options = options_for({.connected = round % 3 == 1});
    options.constraints = random_constraints(random, first, second);
    options.extension = gecode_extension([round](const Gecode::Home& home, const Gecode::IntVarArgs& images) {
      Gecode::IntVarArgs all = images;
      Gecode::count(home, all.slice(0, 1, round < 3 ? 4 : -1), Gecode::IntSet(0, 7), Gecode::IRT_LQ, 2);
    });
    const double by_spaces = optimum_by(internal::make_mcs_model, first, second, options);
    options.threads = 1 + round % 2;
    EXPECT_EQ(solve_mcs(first, second, options).objective.value_or(-1), by_spaces) << round;
  }
}

TEST(Mcs, KeepsItsSymmetryOutsideTheScopeOfAConstraint) {
  const Graph first = graph_of("a-b a-c a-d a-e a-f a-g a-h a-i a-j a-k l-m n-o p-q r-s t-u");
  const Graph second = graph_of("a-b a-c a-d a-e a-f g-h g-i g-j g-k g-l m-n m-o m-p m-q m-r s-t t-u u-s");
  McsOptions options = options_for({}, "dfs");
  options.constraints.conditions = {{{0, 11}, [](std::span<const Vertex> images) { return images[0] > images[1]; }}};
  const Result result = solve_mcs(first, second, options);
  EXPECT_EQ(result.status, Status::optimal);
  EXPECT_LT(result.stats.nodes, 20'000);
}

TEST(Mcs, ListsEveryOptimum) {
  Random random = mcs_random(10);
  for (int round = 0; round < 100 && !HasFailure(); ++round) {
    const auto pair_of_graphs = any_pair(random, 4, 5);
    const Graph &first = pair_of_graphs.first, &second = pair_of_graphs.second;
    McsOptions options = options_for(mcs_variants[round % 4]);
    options.all_optima = true;
    const GraphPair graphs(first, second, {}, LabelRule::equal);
    std::map<int, int> counts;
    for_each_mapping(first, second, Functions::partial_injective,
                     [&](const Mapping& mapping) { ++counts[value_of(first, second, graphs, mapping, options)]; });
    EXPECT_EQ(solve_mcs(first, second, options).count, std::to_string(counts.rbegin()->second))
        << round << ": " << words_of(first) << " | " << words_of(second);
  }
}

struct SizedSpace final : Gecode::Space {
  SizedSpace(int first_size, int second_size)
      : images(*this, first_size, unmatched, second_size - 1), size(*this, 0, 1000) {}
  SizedSpace(SizedSpace& other) : Space(other) {
    images.update(*this, other.images);
    size.update(*this, other.size);
  }
  Gecode::Space* copy() override { return new SizedSpace(*this); }

  Gecode::IntVarArray images;
  Gecode::IntVar size;
};

TEST(Mcs, PostedConstraintHasExactlyTheSolutionsOfTheDefinition) {
  Random random = mcs_random(11);
  for (int round = 0; round < 300 && !HasFailure(); ++round) {
    const auto pair_of_graphs = any_pair(random, 4, 4);
    const Graph &first = pair_of_graphs.first, &second = pair_of_graphs.second;
    McsOptions options = options_for(mcs_variants[round % 4]);
    draw_comparison(random, options.comparison);
    const int least = random.below(3);
    const int most = random.chance(0.3) ? least + 1 : 1000;
    SizedSpace root(first.vertex_count(), second.vertex_count());
    common_subgraph_size(root, first, second, root.images, root.size,
                         {options.connected, options.edges, options.comparison});
    Gecode::dom(root, root.size, least, most);
    std::set<Pair> removed;
    for (int i = random.below(4); i > 0 && first.vertex_count() > 0; --i) {
      const Pair pair{random.below(first.vertex_count()), random.between(unmatched, second.vertex_count() - 1)};
      removed.insert(pair);
      root.status();
      Gecode::rel(root, root.images[pair.first], Gecode::IRT_NQ, pair.second);
    }
    Gecode::branch(root, root.images, random.chance(0.5) ? Gecode::INT_VAR_SIZE_MAX() : Gecode::INT_VAR_AFC_MAX(),
                   random.chance(0.5) ? Gecode::INT_VAL_MED() : Gecode::INT_VAL_SPLIT_MAX());

    std::map<std::vector<Vertex>, int> expected;
    const GraphPair graphs(first, second, options.comparison, LabelRule::equal);
    for_each_mapping(first, second, Functions::partial_injective, [&](const Mapping& mapping) {
      std::vector<Vertex> images(first.vertex_count(), unmatched);
      for (const auto& [a, x] : mapping) images[a] = x;
      const int value = value_of(first, second, graphs, mapping, options);
      const auto is_used = [&](Pair pair) { return images[pair.first] == pair.second; };
      if (value >= least && value <= most && std::ranges::none_of(removed, is_used)) expected[images] = value;
    });
    std::map<std::vector<Vertex>, int> found;
    Gecode::DFS<SizedSpace> engine(&root);
    while (const std::unique_ptr<SizedSpace> solution{engine.next()}) {
      std::vector<Vertex> images;
      for (const Gecode::IntVar& image : solution->images) images.push_back(image.val());
      found[images] = solution->size.val();
    }
    EXPECT_EQ(found, expected) << round << ": " << words_of(first) << " | " << words_of(second);
  }
}

TEST(Mcs, StoppedSearchHasAMappingAndATrueBound) {
  Random random(6);
  for (const int size : {60, 200, 700}) {
    const Graph first = random_graph(random, size, {.density = 8.0 / size});
    const Graph second = shuffled(random, first);
    for (const internal::McsVariant variant : {mcs_variants[0], mcs_variants[2]}) {
      McsOptions options = options_for(variant);
      options.on_solution = [](const Mapping&) { return false; };
      const Result result = solve_mcs(first, second, options);
      EXPECT_GT(result.objective, 0);
      EXPECT_EQ(result.bound, variant.edges ? first.edge_count() : size);
    }
  }
}

TEST(Mcs, CheckerRefusesWhatTheDefinitionDoes) {
  const GraphPair graphs(graph_of("a-b b-c d e:L"), graph_of("x-y y-z z-x w"), {}, LabelRule::equal);
  const auto check = [&](const Mapping& mapping, internal::McsVariant variant) {
    return check_mcs(graphs, mapping, variant);
  };
  EXPECT_EQ(check({{0, 0}, {1, 1}, {3, 3}}, {}), 3);
  EXPECT_EQ(check({{0, 0}, {1, 1}, {2, 2}}, {.connected = true, .edges = true}), 2);
  EXPECT_THROW(check({{0, 0}, {1, 1}, {2, 2}}, {}), internal::InvalidMapping);
  EXPECT_THROW(check({{0, 0}, {1, 1}, {3, 3}}, {.connected = true}), internal::InvalidMapping);
  EXPECT_THROW(check({{3, 3}}, {.connected = true, .edges = true}), internal::InvalidMapping);
  EXPECT_THROW(check({{4, 3}}, {.edges = true}), internal::InvalidMapping);
}

}  // namespace
}  // namespace graphmatch::testing

#include <graphmatch/applications/generators/machined_parts.hpp>
#include <graphmatch/applications/generators/random_graphs.hpp>
#include <graphmatch/search/ged.hpp>
#include <graphmatch/search/iso.hpp>
#include <graphmatch/search/mcs.hpp>
#include <graphmatch/search/mismatch.hpp>
#include <graphmatch/search/sim.hpp>
#include <graphmatch/search/sub.hpp>
#include <graphmatch/tests/retrieval/collections.hpp>

#include <gmock/gmock.h>

#include <cmath>

namespace graphmatch::testing::queries {
namespace {

using ::testing::ElementsAre;
using Answer = std::vector<std::pair<long, std::string>>;  // distance in millionths, and name

// By one plain call of the solver, with no filter and no cutoff. Nothing for a graph that fails a test of structure.
std::optional<double> distance_between(const Graph& query, const Graph& graph, const QueryOptions& options) {
  const Options common{.comparison = {options.labels}, .restarts = options.restarts};
  if (options.kind != QueryKind::near) {
    const SubOptions sub{common, options.induced};
    const bool found = options.kind == QueryKind::equal
                           ? solve_iso(query, graph, {common}).mapping.has_value()
                           : (options.kind != QueryKind::contained_in && solve_sub(query, graph, sub).mapping) ||
                                 (options.kind != QueryKind::containing && solve_sub(graph, query, sub).mapping);
    return found ? std::optional(0.0) : std::nullopt;
  }
  if (options.measure == Measure::ged)
    return solve_ged(query, graph, {common, options.costs.value_or(EditCosts())}).objective;
  if (options.measure == Measure::sim) return 1 - solve_sim(query, graph, {common}).similarity.value_or(9);
  if (options.measure == Measure::mismatch) return mismatch(query, graph, common);
  const auto size = [&](const Graph& one, const Graph& other) {
    GraphBuilder builder(one);
    if (other.directed()) builder.set_directed();
    return options.edges ? builder.build(Repeats::keep).edge_count() : one.vertex_count();
  };
  const int larger = std::max(size(query, graph), size(graph, query));
  const double shared = solve_mcs(query, graph, {common, options.connected, options.edges}).objective.value_or(-9);
  return larger == 0 ? 0 : 1 - shared / larger;
}

Answer expected_answer(const std::vector<Graph>& graphs, const Graph& query, const QueryOptions& options) {
  Answer answer;
  for (const Graph& graph : graphs) {
    const auto distance = distance_between(query, graph, options);
    if (distance && *distance <= options.max_distance.value_or(1e9) + 1e-9)
      answer.emplace_back(std::lround(*distance * 1e6), graph.name());
  }
  std::stable_sort(answer.begin(), answer.end(), [](auto& left, auto& right) { return left.first < right.first; });
  answer.resize(std::min<std::size_t>(answer.size(), options.nearest.value_or(answer.size())));
  return answer;
}

Answer answer_in(const QueryResult& result) {
  EXPECT_TRUE(result.complete);
  Answer answer;
  for (const Match& match : result.matches)
    answer.emplace_back(std::lround(match.distance.value_or(-1) * 1e6), match.name);
  return answer;
}

QueryOptions random_options(Random& random, int turn) {
  QueryOptions options{.kind = static_cast<QueryKind>(std::min(turn, 4)), .induced = random.chance(0.5)};
  options.labels = random.chance(0.5) ? LabelRule::automatic : static_cast<LabelRule>(random.below(4));
  options.threads = random.chance(0.2) ? 3 : 1;
  if (options.kind != QueryKind::near) return options;
  options.measure = static_cast<Measure>(turn - 4);
  if (options.measure == Measure::mismatch) options.restarts = 2;
  if (random.chance(0.7)) options.nearest = random.between(1, 6);
  if (random.chance(0.5)) options.max_distance = random.below(8) * (options.measure == Measure::ged ? 1 : 0.1);
  if (random.chance(0.3)) options.costs = {.vertices = {0.5, 1.5, 0.75}, .edges = {2, 0.25, 1}};
  options.histogram = random.chance(0.2);
  options.connected = random.chance(0.3);
  options.edges = random.chance(0.3);
  return options;
}

// Of one family, so that many graphs come close to matching. Only single labels give the path screen work.
Graph member_of_family(Random& random, int family, int most_vertices) {
  const int vertices = random.between(0, most_vertices);
  if (family == 0) return random_graph(random, vertices, random_kind(random));
  if (family == 4) {
    GraphKind kind = random_kind(random);
    kind.parallel_edges = random.chance(0.8);
    return random_graph(random, std::min(vertices, 5), kind);
  }
  if (family == 1) return model_dependency_graph(machined_part(std::max(vertices - 1, 0), random), random.chance(0.2));
  return gnp_graph(
      {vertices, random.real(), random.chance(0.2), random.chance(0.9) ? 2 : 0, family == 2 ? 0 : random.below(3)},
      random);
}

// The graph with some of its edges left out, and maybe its last vertices.
Graph thinned(const Graph& graph, int vertices, double kept, Random& random) {
  GraphBuilder builder;
  builder.add_numbered_vertices(vertices);
  if (graph.directed()) builder.set_directed();
  for (Vertex v = 0; v < vertices; ++v) {
    for (const std::string& label : graph.vertex_labels(v)) builder.add_vertex_label(v, label);
  }
  for (Edge e = 0; e < graph.edge_count(); ++e) {
    const auto [u, v] = graph.ends(e);
    if (std::max(u, v) >= vertices || !random.chance(kept)) continue;
    const Edge copy = graph.directed() ? builder.add_arc(u, v) : builder.add_edge(u, v);
    for (const std::string& label : graph.edge_labels(e)) builder.add_edge_label(copy, label);
  }
  return builder.build(Repeats::keep);
}

TEST(Query, ScanIndexAndShardsAllGiveWhatTheSolversSay) {
  const TemporaryFolder folder;
  std::size_t matches = 0;
  for (int seed = 0; seed < 22; ++seed) {
    Random random(seed);
    const int family = seed < 16 ? seed % 4 : 4;
    std::vector<Graph> graphs(30);
    for (int i = 0; i < graphs.size(); ++i)
      graphs[i] = named("g" + std::to_string(i), member_of_family(random, family, 6));
    const std::string index = folder.path(std::to_string(seed));
    IndexOptions tree{.full_tree = seed % 3 == 0};
    if (!tree.full_tree) tree.tree_size = random.below(3000);
    if (seed % 5 == 0) tree.label_weights = {{"1", 1}, {"hole", 2}, {"B", 3}};
    write_index(index, graphs, tree);
    for (const int turn : {0, 0, 0, 0, 0, 0, 1, 1, 2, 3, 3, 4, 4, 5, 6, 7}) {
      QueryOptions options = random_options(random, turn);
      const Graph& member = graphs[random.below(30)];
      const int size = std::min(member.vertex_count(), turn == 1 || turn == 3 ? 6 : random.between(2, 4));
      const Graph query = random.chance(0.3) ? member_of_family(random, family, 4)
                          : family == 4      ? thinned(member, size, turn == 3 ? 1 : 0.8, random)
                                             : planted_pattern(member, size, turn == 3 ? 1 : 0.9, random);
      SCOPED_TRACE("seed " + std::to_string(seed) + ", turn " + std::to_string(turn) + ": " + words_of(query));
      const Answer expected = expected_answer(graphs, query, options);
      matches += expected.size();
      const QueryResult scanned = run_query(graphs, query, options);
      ASSERT_EQ(answer_in(scanned), expected);
      ASSERT_EQ(answer_in(run_query(index, query, options)), expected);
      std::vector<QueryResult> shards;
      for (options.shards = 3; options.shard <= 3; ++options.shard) shards.push_back(run_query(index, query, options));
      ASSERT_EQ(answer_in(merge_shards(shards, options.nearest)), expected);
      ASSERT_EQ(merge_shards(shards, options.nearest).histogram, scanned.histogram);
    }
  }
  EXPECT_GT(matches, 1000);
}

std::vector<Graph> few_graphs() {
  return {named("path", graph_of("a-b b-c")), named("triangle", graph_of("a-b b-c c-a")),
          named("edge", graph_of("a-b")), named("bent", graph_of("y-x y-z"))};
}

TEST(Query, TiesGoToTheEarlierGraphAndTheHistogramCountsAll) {
  const QueryResult result =
      run_query(few_graphs(), graph_of("p-q q-r r-p"), {.kind = QueryKind::near, .nearest = 2, .histogram = true});
  EXPECT_THAT(names_of(result.matches), ElementsAre("triangle", "path"));
  EXPECT_EQ(result.histogram, (std::map<double, std::uint64_t>{{0, 1}, {1, 2}, {3, 1}}));
}

TEST(Query, MappingsLeadFromTheQueryEitherWay) {
  const std::vector<Graph> graphs = {named("small", graph_of("x:B")), named("large", graph_of("x:C y:B z:A"))};
  const QueryResult result = run_query(graphs, graph_of("a:A b:B"), {.kind = QueryKind::either_way, .details = true});
  ASSERT_EQ(result.matches.size(), 2);
  EXPECT_EQ(result.matches[0].mapping, (Mapping{{1, 0}}));
  EXPECT_EQ(result.matches[1].mapping, (Mapping{{0, 2}, {1, 1}}));
}

TEST(Query, StreamsInOrderFromSeveralThreadsUntilDeclined) {
  const std::vector<Graph> graphs(2000, graph_of("a-b b-c"));
  std::uint64_t next = 0;
  QueryOptions options{.threads = 3};
  options.on_match = [&](const Match& match) {
    EXPECT_EQ(match.position, next);
    return ++next < 700;
  };
  EXPECT_FALSE(run_query(graphs, graph_of("a-b"), options).complete);
  EXPECT_EQ(next, 700);
}

TEST(Query, AGraphThatRunsOutOfTimeIsUndecided) {
  Random random(1);
  const Graph query = gnp_graph({.vertices = 60, .density = 0.5}, random);
  const std::vector<Graph> graphs = {named("hard", gnp_graph({.vertices = 60, .density = 0.5}, random)),
                                     named("far", graph_of("a"))};
  for (const auto nearest : {std::optional<std::uint64_t>(), std::optional<std::uint64_t>(1)}) {
    for (const auto limit : {&QueryOptions::time_limit, &QueryOptions::graph_time_limit}) {
      QueryOptions options{.kind = QueryKind::near, .max_distance = 400, .nearest = nearest};
      options.*limit = 0.02;
      const QueryResult result = run_query(graphs, query, options);
      EXPECT_FALSE(result.complete);
      EXPECT_TRUE(result.matches.empty());
      if (!result.unread) {
        EXPECT_THAT(names_of(result.undecided), ElementsAre("hard"));
      }
    }
  }
}

TEST(Query, PairsParallelEdgesUnlessTheyAreMerged) {
  const std::vector<Graph> graphs = {named("double", multigraph_of("a-b:x a-b:y")), named("one", graph_of("a-b:x:y"))};
  const TemporaryFolder folder;
  write_index(folder.path("index"), graphs);
  const auto ask = [&](std::string_view words, const QueryOptions& options) {
    auto found = names_of(run_query(graphs, multigraph_of(words), options).matches);
    EXPECT_EQ(names_of(run_query(folder.path("index"), multigraph_of(words), options).matches), found);
    return found;
  };
  EXPECT_THAT(ask("p-q p-q", {}), ElementsAre("double"));
  EXPECT_THAT(ask("p-q:x:y", {}), ElementsAre("one"));
  EXPECT_THAT(ask("p-q:y", {.labels = LabelRule::equal}), ElementsAre("double"));
  EXPECT_THAT(ask("p-q:y p-q:x", {.kind = QueryKind::equal}), ElementsAre("double"));
  EXPECT_THAT(ask("p-q:y p-q:x p-q", {.kind = QueryKind::near, .max_distance = 1}), ElementsAre("double"));
  EXPECT_THAT(ask("p-q:y p-q:x", {.kind = QueryKind::equal, .reading = {.merge_parallel = true}}),
              ElementsAre("double", "one"));
}

TEST(Query, RefusesOptionsThatMakeNoSense) {
  EXPECT_THROW(run_query(few_graphs(), Graph(), {.nearest = 1}), UsageError);
  EXPECT_THROW(run_query(few_graphs(), Graph(), {.kind = QueryKind::near, .nearest = 0}), UsageError);
  EXPECT_THROW(run_query(few_graphs(), Graph(), {.shard = 3, .shards = 2}), UsageError);
  EXPECT_THROW(run_query(few_graphs(), graph_of("a:none"), {.search = "guess"}), UsageError);
}

}  // namespace
}  // namespace graphmatch::testing::queries

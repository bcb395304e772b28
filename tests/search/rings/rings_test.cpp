#include <graphmatch/instances/builder.hpp>
#include <graphmatch/search/common_core.hpp>
#include <graphmatch/search/mcs.hpp>
#include <graphmatch/tests/common/brute_force.hpp>
#include <graphmatch/tests/common/graphs.hpp>

#include <gtest/gtest.h>

#include <algorithm>
#include <bit>
#include <set>

namespace graphmatch::testing {
namespace {

// A small graph as a set of neighbours for each vertex, without direction or loops.
struct Joins {
  explicit Joins(int vertices) : rows(vertices, 0) {}
  explicit Joins(const Graph& graph) : Joins(graph.vertex_count()) {
    for (Edge e = 0; e < graph.edge_count(); ++e) add(graph.ends(e).source, graph.ends(e).target);
  }

  void add(Vertex u, Vertex v) {
    if (u == v) return;
    rows[u] |= 1U << v;
    rows[v] |= 1U << u;
  }
  bool has(Vertex u, Vertex v) const { return (rows[u] >> v & 1) != 0; }
  unsigned reach(unsigned reached, unsigned barred = 0) const {
    for (unsigned before = 0; std::exchange(before, reached) != reached;) {
      for (unsigned rest = reached; rest != 0; rest &= rest - 1) reached |= rows[std::countr_zero(rest)] & ~barred;
    }
    return reached;
  }
  bool on_ring(Vertex u, Vertex v) const { return has(u, v) && (reach(rows[u] & ~(1U << v), 1U << u) >> v & 1) != 0; }
  bool on_ring(Vertex u) const {
    for (Vertex v = 0; v < rows.size(); ++v) {
      if (on_ring(u, v)) return true;
    }
    return false;
  }

  std::vector<unsigned> rows;
};

// The definition, apart from the product's checker.
class RingDefinition {
 public:
  RingDefinition(const Graph& first, const Graph& second, const McsOptions& options)
      : first_(first), second_(second), options_(options), own_(first), other_(second) {}

  // The mapping's value, or -1.
  int value_of(const Mapping& mapping) const {
    for (const auto& [a, x] : mapping) {
      if (!labels_fit(first_.vertex_labels(a), second_.vertex_labels(x))) return -1;
      if (options_.ring_matches_ring && own_.on_ring(a) != other_.on_ring(x)) return -1;
    }
    std::vector<Ends> common;
    if (!list_common_edges(mapping, common)) return -1;
    Joins shared(first_.vertex_count());
    for (const auto& [a, b] : common) shared.add(a, b);
    const auto is_open = [&](Ends ends) {
      return options_.complete_rings && own_.on_ring(ends.source, ends.target) &&
             !shared.on_ring(ends.source, ends.target);
    };
    if (std::erase_if(common, is_open) > 0 && !options_.edges) return -1;
    if (options_.connected && !mapping.empty()) {
      Joins kept(first_.vertex_count());
      for (const auto& [a, b] : common) kept.add(a, b);
      if (std::popcount(kept.reach(1U << mapping[0].first)) < mapping.size()) return -1;
      if (options_.edges && common.empty()) return -1;
    }
    return static_cast<int>(options_.edges ? common.size() : mapping.size());
  }

 private:
  bool labels_fit(const LabelSet& own, const LabelSet& other) const {
    const LabelRule rule = options_.comparison.labels;
    return rule == LabelRule::ignore || (rule == LabelRule::subset ? std::ranges::includes(other, own) : own == other);
  }

  // False if an induced subgraph leaves an edge over.
  bool list_common_edges(const Mapping& mapping, std::vector<Ends>& common) const {
    const bool directed = first_.directed() || second_.directed();
    for (const auto& [a, x] : mapping) {
      for (const auto& [b, y] : mapping) {
        if (b < a && !directed) continue;
        const bool alike = own_.on_ring(a, b) == other_.on_ring(x, y);
        const bool joined = alike && (a == b || (own_.has(a, b) && other_.has(x, y)));
        const int paired = joined ? most_matching_edges(first_, second_, options_.comparison, {a, b}, {x, y}) : 0;
        if (!options_.edges &&
            (paired != edges_between(first_, a, b).size() || paired != edges_between(second_, x, y).size()))
          return false;
        common.insert(common.end(), paired, {a, b});
      }
    }
    return true;
  }

  const Graph& first_;
  const Graph& second_;
  const McsOptions& options_;
  Joins own_;
  Joins other_;
};

// A tree with a few more edges, as a molecule is.
Graph ringed_graph(Random& random, int vertices, bool labelled) {
  GraphBuilder builder;
  builder.add_numbered_vertices(vertices);
  for (Vertex v = 1; v < vertices; ++v) builder.add_edge(random.between(std::max(0, v - 2), v - 1), v);
  for (int extra = random.between(0, 3); extra > 0; --extra) {
    const Vertex u = random.below(vertices);
    const Vertex v = random.below(vertices);
    if (u != v) builder.add_edge(u, v);
  }
  for (Vertex v = 0; v < vertices && labelled; ++v) builder.add_vertex_label(v, random.chance(0.8) ? "C" : "N");
  return builder.build();
}

std::pair<Graph, Graph> pair_for(Random& random, int round) {
  if (round % 4 == 0) return random_pair(random, 5, 5);
  if (round % 4 == 1) return random_multigraph_pair(random, 4, 5);
  const bool labelled = random.chance(0.5);
  Graph first = ringed_graph(random, random.between(4, 6), labelled);
  return {std::move(first), ringed_graph(random, random.between(4, 6), labelled)};
}

McsOptions ring_options(Random& random) {
  McsOptions options;
  options.connected = random.chance(0.5);
  options.edges = random.chance(0.6);
  options.complete_rings = random.chance(0.8);
  options.ring_matches_ring = !options.complete_rings || random.chance(0.3);
  options.comparison.labels = std::array{LabelRule::equal, LabelRule::subset, LabelRule::ignore}[random.below(3)];
  return options;
}

void expect_every_search_right(const Graph& first, const Graph& second, McsOptions options) {
  const RingDefinition definition(first, second, options);
  int best = -1;
  std::set<Mapping> optima;
  for_each_mapping(first, second, Functions::partial_injective, [&](const Mapping& mapping) {
    const int value = obeys(mapping, options.constraints) ? definition.value_of(mapping) : -1;
    if (value > best) optima.clear();
    best = std::max(best, value);
    if (value == best && value >= 0) optima.insert(mapping);
  });
  for (const std::string search : {"auto", "dfs", "astar", "greedy-dfs", "discrepancy", "greedy", "tabu"}) {
    SCOPED_TRACE(search);
    options.search = search;
    options.restarts = search == "tabu" ? std::optional<std::uint64_t>(0) : std::nullopt;
    const Result result = solve_mcs(first, second, options);
    ASSERT_EQ(result.mapping ? definition.value_of(*result.mapping) : -1, result.objective.value_or(-1));
    ASSERT_GE(result.bound.value_or(best), best);
    if (!result.answered() && (search == "greedy" || search == "tabu")) continue;
    ASSERT_EQ(result.status, best < 0 ? Status::unsatisfiable : Status::optimal);
    ASSERT_EQ(result.objective.value_or(-1), best);
  }
  options.search = "auto";
  options.restarts.reset();
  options.all_optima = true;
  if (best < 0 || optima.size() > 200) return;
  ASSERT_EQ(solve_mcs(first, second, options).count, std::to_string(optima.size()));
}

TEST(Rings, EverySearchAgreesWithBruteForce) {
  Random random(1 + (GTEST_FLAG_GET(shuffle) ? ::testing::UnitTest::GetInstance()->random_seed() : 0));
  for (int round = 0; round < 120; ++round) {
    const auto [first, second] = pair_for(random, round);
    McsOptions options = ring_options(random);
    if (random.chance(0.3)) options.constraints = random_constraints(random, first, second);
    SCOPED_TRACE("round " + std::to_string(round) + ": " + words_of(first) + " | " + words_of(second));
    ASSERT_NO_FATAL_FAILURE(expect_every_search_right(first, second, options));
  }
}

TEST(Rings, ARingIsCompleteInTheCommonSubgraphNotInTheGraph) {
  const Graph fused = graph_of("a-b b-c c-d d-a c-e e-f f-d");
  McsOptions options;
  options.connected = options.edges = options.complete_rings = true;
  EXPECT_EQ(solve_mcs(fused, graph_of("1-2 2-3 3-4 4-5 5-6 6-1"), options).objective, 6);
  EXPECT_EQ(solve_mcs(fused, graph_of("1-2 2-3 3-4 4-5 5-1"), options).objective, 0);
  const Graph tailed = graph_of("a-b b-c c-a c-d d-e");
  EXPECT_EQ(solve_mcs(tailed, graph_of("1-2 2-3 3-4"), options).objective, 2);
  options.ring_matches_ring = true;
  EXPECT_EQ(solve_mcs(tailed, graph_of("1-2 2-3 3-4"), options).objective, 1);
  options.min_size = 2;
  EXPECT_EQ(solve_mcs(tailed, graph_of("1-2 2-3 3-4"), options).status, Status::unsatisfiable);
}

// Whether these edges of the reference lie in the graph, by trying every image for one vertex after another.
bool holds(const Graph& graph, const Graph& reference, const Joins& part, const CoreOptions& options,
           std::vector<Vertex>& images) {
  const auto a = static_cast<Vertex>(images.size());
  if (a == reference.vertex_count()) return true;
  const Joins own(reference);
  const Joins other(graph);
  for (Vertex x = part.rows[a] == 0 ? unmatched : 0; x < (part.rows[a] == 0 ? 0 : graph.vertex_count()); ++x) {
    bool fits = x == unmatched ||
                (std::ranges::count(images, x) == 0 &&
                 (options.labels == LabelRule::ignore || reference.vertex_labels(a) == graph.vertex_labels(x)) &&
                 (!options.ring_matches_ring || own.on_ring(a) == other.on_ring(x)));
    for (Vertex b = 0; b < a && fits; ++b) {
      const bool by_rings = options.ring_matches_ring || options.complete_rings;
      fits = !part.has(a, b) ||
             (other.has(x, images[b]) && (!by_rings || own.on_ring(a, b) == other.on_ring(x, images[b])));
    }
    if (!fits) continue;
    images.push_back(x);
    if (holds(graph, reference, part, options, images)) return true;
    images.pop_back();
  }
  return false;
}

// How many graphs hold the part; 0 unless it is connected, and has complete rings if it must.
std::ptrdiff_t holders(const std::vector<Graph>& graphs, const Graph& reference, const std::vector<Ends>& edges,
                       const CoreOptions& options) {
  Joins part(reference.vertex_count());
  for (const auto& [u, v] : edges) part.add(u, v);
  for (const auto& [u, v] : edges) {
    if ((part.reach(1U << edges[0].source) >> u & 1) == 0) return 0;
    if (options.complete_rings && Joins(reference).on_ring(u, v) && !part.on_ring(u, v)) return 0;
  }
  return std::ranges::count_if(graphs, [&](const Graph& graph) {
    std::vector<Vertex> images;
    return holds(graph, reference, part, options, images);
  });
}

TEST(CommonCore, AgreesWithTryingEverySetOfEdges) {
  Random random(2 + (GTEST_FLAG_GET(shuffle) ? ::testing::UnitTest::GetInstance()->random_seed() : 0));
  for (int round = 0; round < 60; ++round) {
    SCOPED_TRACE("round " + std::to_string(round));
    std::vector<Graph> graphs(random.between(2, 6));
    for (Graph& graph : graphs)
      graph = random.chance(0.05) ? Graph() : ringed_graph(random, random.between(4, 7), true);
    const int needed = random.between(2, static_cast<int>(graphs.size()));
    const CoreOptions options{.threshold = needed / static_cast<double>(graphs.size()),
                              .ring_matches_ring = random.chance(0.3),
                              .complete_rings = random.chance(0.4),
                              .labels = random.chance(0.3) ? LabelRule::ignore : LabelRule::automatic};
    int best = 0;
    for (const Graph& reference : graphs) {
      for (unsigned set = (1U << reference.edge_count()) - 1; set > 0; --set) {
        if (std::popcount(set) <= best) continue;
        std::vector<Ends> edges;
        for (unsigned rest = set; rest != 0; rest &= rest - 1) edges.push_back(reference.ends(std::countr_zero(rest)));
        if (holders(graphs, reference, edges, options) >= needed) best = std::popcount(set);
      }
    }
    const CommonCore core = find_common_core(graphs, options);
    ASSERT_EQ(core.status, Status::optimal);
    ASSERT_EQ(core.edges.size(), best);
    ASSERT_EQ(core.bound, best);
    const auto& [place, images] = core.occurrences.at(0);
    std::vector<Ends> edges;
    for (const auto& [u, v] : core.edges) edges.push_back({images[u], images[v]});
    ASSERT_EQ(core.occurrences.size(), holders(graphs, graphs[place], edges, options));
  }
}

TEST(CommonCore, RefusesWhatItCannotHonourAndStopsWithATrueBound) {
  const Graph path = graph_of("a-b b-c");
  const std::vector graphs(3, path);
  EXPECT_THROW(find_common_core(std::vector{path}), InputError);
  EXPECT_THROW(find_common_core(std::vector{path, path, graph_of("a>b")}), InputError);
  EXPECT_THROW(find_common_core(graphs, {.threshold = 0}), UsageError);
  EXPECT_THROW(find_common_core(graphs, {.labels = LabelRule::subset}), UsageError);
  Cancellation stop;
  stop.request();
  const CommonCore core = find_common_core(graphs, {.cancellation = &stop});
  EXPECT_EQ(core.status, Status::feasible);
  EXPECT_EQ(core.bound, 2);
}

}  // namespace
}  // namespace graphmatch::testing

#include <graphmatch/instances/builder.hpp>
#include <graphmatch/model/variables.hpp>
#include <graphmatch/search/ged.hpp>
#include <graphmatch/search/weighted.hpp>
#include <graphmatch/support/text/text.hpp>
#include <graphmatch/tests/common/brute_force.hpp>
#include <graphmatch/tests/common/graphs.hpp>

#include <gtest/gtest.h>

#include <algorithm>
#include <bit>
#include <cmath>
#include <numeric>
#include <set>

namespace graphmatch::testing::qap {
namespace {

constexpr double never = std::numeric_limits<double>::infinity();
constexpr int trials = 300;

Attribute number(double value) { return {internal::format_number(value), Attribute::Type::real}; }

Graph with_attribute(const Graph& graph, const char* name, bool on_vertices, const std::function<double()>& draw) {
  GraphBuilder builder(graph);
  for (Vertex v = 0; on_vertices && v < graph.vertex_count(); ++v)
    builder.set_vertex_attribute(v, name, number(draw()));
  for (Edge e = 0; e < graph.edge_count(); ++e) builder.set_edge_attribute(e, name, number(draw()));
  return builder.build(Repeats::keep);
}

std::vector<Vertex> images_of(const Graph& first, const Mapping& mapping) {
  std::vector<Vertex> image(first.vertex_count(), unmatched);
  for (const auto& [a, x] : mapping) image[a] = x;
  return image;
}

// Visits the places where an edge may be, with the edges that are there.
template <class Visit>
void for_each_place(const Graph& graph, bool directed, const Visit& visit) {
  for (Vertex u = 0; u < graph.vertex_count(); ++u) {
    for (Vertex v = directed ? 0 : u; v < graph.vertex_count(); ++v) visit(u, v, edges_between(graph, u, v));
  }
}

// The least cost of pairing two bundles one to one, by trying every way. The smaller is padded with no_edge.
template <class Cost>
double least_over_pairings(std::vector<Edge> own, std::vector<Edge> others, const Cost& cost) {
  const std::size_t size = std::max(own.size(), others.size());
  own.resize(size, no_edge);
  others.resize(size, no_edge);
  std::vector<double> least(std::size_t{1} << size, never);  // by the set of the others that are taken
  least[0] = 0;
  for (unsigned set = 0; set + 1 < least.size(); ++set) {
    for (unsigned k = 0; k < size; ++k) {
      if ((set >> k & 1) != 0) continue;
      least[set | 1U << k] = std::min(least[set | 1U << k], least[set] + cost(own[std::popcount(set)], others[k]));
    }
  }
  return least.back();
}

bool labels_match(const LabelSet& one, const LabelSet& other, LabelRule rule) {
  return rule == LabelRule::ignore || one == other || (rule == LabelRule::subset && std::ranges::includes(other, one));
}

// Random constraints, predicates, strategy and threads. Returns the test of a mapping that goes with them.
std::function<bool(const Mapping&)> vary(Random& random, const Graph& first, const Graph& second, Options& options) {
  options.search = std::array{"auto", "auto", "dfs", "astar", "greedy-dfs"}[random.below(5)];
  options.threads = random.chance(0.2) ? 2 : 1;
  if (random.chance(0.2)) options.comparison.vertices = [](Vertex a, Vertex x) { return (a + 2 * x) % 5 != 0; };
  if (random.chance(0.2)) options.comparison.edges = [](Edge e, Edge f) { return (e + f) % 3 != 0; };
  if (random.chance(0.3)) options.constraints = random_constraints(random, first, second);
  const bool linear = first.vertex_count() >= 2 && random.chance(0.15);
  if (linear) {
    options.extension = gecode_extension([](const Gecode::Home& home, const Gecode::IntVarArgs& images) {
      Gecode::linear(home, Gecode::IntVarArgs{images[0], images[1]}, Gecode::IRT_EQ, 2);
    });
  }
  return [&options, first, linear](const Mapping& mapping) {
    const std::vector<Vertex> image = images_of(first, mapping);
    return obeys(mapping, options.constraints) && (!linear || image[0] + image[1] == 2);
  };
}

void expect_optimum(const Result& result, double optimum) {
  ASSERT_EQ(result.status, optimum == never ? Status::unsatisfiable : Status::optimal);
  if (optimum == never) return;
  EXPECT_NEAR(result.objective.value_or(-1), optimum, 1e-9);
  EXPECT_EQ(result.bound, result.objective);
}

template <class Table, class Key>
double cost_in(const Table& table, const Key& key, double otherwise) {
  return table.contains(key) ? table.at(key) : otherwise;
}

// The definition of edit distance, written apart from the library's checker.
struct EditDefinition {
  const Graph& first;
  const Graph& second;
  const GedOptions& options;

  LabelSet seen(const LabelSet& labels) const {
    return options.comparison.labels == LabelRule::ignore ? LabelSet() : labels;
  }
  double deletion(const ElementCosts& costs, const LabelSet& labels) const {
    return cost_in(costs.deletion_of, seen(labels), costs.deletion);
  }
  double insertion(const ElementCosts& costs, const LabelSet& labels) const {
    return cost_in(costs.insertion_of, seen(labels), costs.insertion);
  }

  // What substituting saves over deleting and inserting.
  double saving(const ElementCosts& costs, const LabelSet& from, const LabelSet& to, bool approved,
                const Attribute* here, const Attribute* there) const {
    const bool alike = approved && labels_match(from, to, options.comparison.labels);
    double cost = cost_in(costs.substitution_of, std::pair(seen(to), seen(from)), alike ? 0 : costs.substitution);
    cost = cost_in(costs.substitution_of, std::pair(seen(from), seen(to)), cost);
    if (!costs.distance.attributes.empty() && (alike || !costs.distance.only_if_alike)) {
      const double step = std::abs(std::stod(here->text) - std::stod(there->text));
      cost += costs.distance.weight * (costs.distance.norm == AttributeDistance::Norm::squared ? step * step : step);
    }
    return deletion(costs, from) + insertion(costs, to) - cost;
  }

  double cost(const Mapping& mapping) const {
    const ElementCosts& vertices = options.costs.vertices;
    const ElementCosts& edges = options.costs.edges;
    const Comparison& alike = options.comparison;
    const bool directed = first.directed() || second.directed();
    const std::vector<Vertex> image = images_of(first, mapping);
    double total = 0;
    for (Vertex a = 0; a < first.vertex_count(); ++a) total += deletion(vertices, first.vertex_labels(a));
    for (Vertex x = 0; x < second.vertex_count(); ++x) total += insertion(vertices, second.vertex_labels(x));
    for (const auto& [a, x] : mapping) {
      total -=
          saving(vertices, first.vertex_labels(a), second.vertex_labels(x), !alike.vertices || alike.vertices(a, x),
                 first.vertex_attribute(a, "x"), second.vertex_attribute(x, "x"));
    }
    for_each_place(second, directed, [&](Vertex, Vertex, const std::vector<Edge>& bundle) {
      for (const Edge f : bundle) total += insertion(edges, second.edge_labels(f));
    });
    for_each_place(first, directed, [&](Vertex a, Vertex b, const std::vector<Edge>& bundle) {
      for (const Edge e : bundle) total += deletion(edges, first.edge_labels(e));
      if (bundle.empty() || image[a] == unmatched || image[b] == unmatched) return;
      total += least_over_pairings(bundle, edges_between(second, image[a], image[b]), [&](Edge e, Edge f) {
        if (e == no_edge || f == no_edge) return 0.0;
        return -std::max(0.0,
                         saving(edges, first.edge_labels(e), second.edge_labels(f), !alike.edges || alike.edges(e, f),
                                first.edge_attribute(e, "x"), second.edge_attribute(f, "x")));
      });
    });
    return total;
  }
};

ElementCosts random_costs(Random& random) {
  const auto cost = [&] { return random.chance(0.15) ? 0 : random.chance(0.1) ? 50 : random.between(1, 30) / 10.0; };
  const auto labels = [&] { return std::array<LabelSet, 4>{{{}, {"A"}, {"B"}, {"A", "B"}}}[random.below(4)]; };
  ElementCosts costs{.insertion = cost(), .deletion = cost(), .substitution = cost()};
  while (random.chance(0.3)) costs.insertion_of[labels()] = cost();
  while (random.chance(0.3)) costs.deletion_of[labels()] = cost();
  while (random.chance(0.5)) costs.substitution_of[{labels(), labels()}] = cost();
  if (random.chance(0.3)) {
    costs.distance = {{"x"}, static_cast<AttributeDistance::Norm>(random.below(3)), cost(), random.chance(0.5)};
  }
  return costs;
}

TEST(Ged, AgreesWithTryingEveryMapping) {
  Random random(1);
  for (int trial = 0; trial < trials; ++trial) {
    auto [first, second] = (trial % 3 == 0 ? random_multigraph_pair : random_pair)(random, 5, 4);
    if (trial % 2 == 0) std::swap(first, second);
    first = with_attribute(first, "x", true, [&] { return 3 * random.real(); });
    second = with_attribute(second, "x", true, [&] { return 3 * random.real(); });
    SCOPED_TRACE(std::to_string(trial) + ": " + words_of(first) + " | " + words_of(second));
    GedOptions options;
    options.comparison.labels = static_cast<LabelRule>(random.below(4));
    if (random.chance(0.6)) options.costs = {random_costs(random), random_costs(random)};
    const auto allowed = vary(random, first, second, options);
    const EditDefinition definition{first, second, options};
    double optimum = never;
    for_each_mapping(first, second, Functions::partial_injective, [&](const Mapping& mapping) {
      if (allowed(mapping)) optimum = std::min(optimum, definition.cost(mapping));
    });
    const Result result = solve_ged(first, second, options);
    expect_optimum(result, optimum);
    if (!result.mapping || !result.objective) continue;
    EXPECT_TRUE(allowed(*result.mapping));

    options.exact = random.chance(0.5);
    options.max_distance = optimum + 1e-9;
    EXPECT_EQ(solve_ged(first, second, options).status, options.exact ? Status::optimal : Status::satisfiable);
    options.max_distance = optimum - 1e-6;
    if (optimum > 1e-6) {
      EXPECT_EQ(solve_ged(first, second, options).status, Status::unsatisfiable);
    }

    options.max_distance.reset();
    options.search = trial % 4 < 2 ? "greedy" : "tabu";
    options.restarts = 0;
    const Result rough = solve_ged(first, second, options);
    EXPECT_NE(rough.status, Status::unsatisfiable);
    EXPECT_GE(rough.objective.value_or(never), optimum - 1e-9);
    EXPECT_LE(rough.bound.value_or(0), optimum + 1e-9);
  }
}

// A graph as labelled elements by their ends; vertices are paired with `unmatched`.
using Elements = std::map<std::pair<Vertex, Vertex>, std::multiset<LabelSet>>;

Elements elements_of(const Graph& graph, bool directed, const std::vector<Vertex>& name) {
  Elements elements;
  for (Vertex v = 0; v < graph.vertex_count(); ++v) elements[{name[v], unmatched}].insert(graph.vertex_labels(v));
  for_each_place(graph, true, [&](Vertex u, Vertex v, const std::vector<Edge>& bundle) {
    if (!directed && name[u] > name[v]) return;
    for (const Edge e : bundle) elements[{name[u], name[v]}].insert(graph.edge_labels(e));
  });
  return elements;
}

TEST(Ged, TheEditPathTurnsTheFirstGraphIntoTheSecond) {
  Random random(2);
  for (int trial = 0; trial < trials / 2; ++trial) {
    const auto graphs = trial % 3 == 0 ? random_multigraph_pair(random, 6, 6) : random_pair(random, 8, 8);
    const Graph& first = graphs.first;
    const Graph& second = graphs.second;
    const bool directed = first.directed() || second.directed();
    GedOptions options;
    options.costs.edges.substitution = trial % 2 == 0 ? 1 : 2.5;
    const Result result = solve_ged(first, second, options);
    const Mapping mapping = result.mapping.value_or(Mapping());
    std::vector<Vertex> own(first.vertex_count());
    std::vector<Vertex> renamed(second.vertex_count());
    std::iota(own.begin(), own.end(), 0);
    std::iota(renamed.begin(), renamed.end(), first.vertex_count());
    for (const auto& [a, x] : mapping) renamed[x] = a;

    Elements edited = elements_of(first, directed, own);
    double total = 0;
    for (const Edit& edit : edit_path(first, second, mapping, options)) {
      total += edit.cost;
      const bool inserts = edit.operation == Edit::Operation::insertion;
      const bool vertex = edit.element == Edit::Element::vertex;
      Ends ends = inserts ? Ends{renamed[edit.second.source], renamed[edit.second.target]} : edit.first;
      if (!directed && ends.source > ends.target) std::swap(ends.source, ends.target);
      const std::pair key(ends.source, vertex ? unmatched : ends.target);
      if (!inserts) {
        ASSERT_TRUE(
            edited[key].extract(vertex ? first.vertex_labels(edit.first.source) : first.edge_labels(edit.first_edge)));
      }
      if (edit.operation != Edit::Operation::deletion) {
        edited[key].insert(vertex ? second.vertex_labels(edit.second.source) : second.edge_labels(edit.second_edge));
      }
      if (edited[key].empty()) edited.erase(key);
      for (const auto& [place, labels] : edited) {
        ASSERT_TRUE(place.second == unmatched ||
                    (edited.contains({place.first, unmatched}) && edited.contains({place.second, unmatched})));
      }
    }
    EXPECT_EQ(edited, elements_of(second, directed, renamed));
    EXPECT_EQ(total, result.objective);
  }
}

// Twins and the restriction to maximal mappings are off for a vertex that a constraint mentions, even if it binds
// nothing.
TEST(Ged, SymmetryAndDominanceLoseNothingOnLargerGraphs) {
  Random random(3);
  for (int trial = 0; trial < trials / 5; ++trial) {
    GraphKind kind = trial % 3 == 0 ? GraphKind() : random_kind(random);
    kind.density = trial % 4 == 0 ? 0.85 : 0.2;
    const Graph first = random_graph(random, random.between(6, trial % 4 == 0 ? 7 : 9), kind);
    const Graph second = random_graph(random, random.between(6, trial % 4 == 0 ? 7 : 9), kind);
    GedOptions options;
    options.threads = 1 + trial % 2;
    options.search = trial % 5 < 3 ? "auto" : "dfs";
    if (trial % 5 != 0) options.constraints = random_constraints(random, first, second);
    const Result reduced = solve_ged(first, second, options);
    if (trial % 5 == 0) expect_optimum(solve_ged(shuffled(random, second), first), reduced.objective.value_or(-1));
    std::vector<Vertex> any_image(second.vertex_count());
    std::iota(any_image.begin(), any_image.end(), 0);
    for (Vertex a = 0; a < first.vertex_count(); ++a) options.constraints.allowed.push_back({a, any_image});
    expect_optimum(reduced, solve_ged(first, second, options).objective.value_or(never));
  }
}

TEST(Ged, PairsParallelEdgesOneToOne) {
  expect_optimum(solve_ged(multigraph_of("a>a a>a a>b a>b"), graph_of("x>y")), 3);
  expect_optimum(solve_ged(multigraph_of("a-b:A a-b:B"), multigraph_of("x-y:B x-y:C x-y:A")), 1);
}

// Beyond a size the edges that are left over are costed in another way, and sorting takes the place of a search.
TEST(Weighted, PairsLargeBundlesAsSortingDoes) {
  Random random(7);
  for (int trial = 0; trial < 20; ++trial) {
    const auto draw_bundle = [&] {
      std::string words;
      for (int k = random.between(1, 40); k > 0; --k) words += "a-b:" + std::to_string(random.between(-9, 30)) + " ";
      return multigraph_of(words);
    };
    const Graph first = draw_bundle();
    const Graph second = draw_bundle();
    WeightedOptions options;
    options.weighting.difference = Difference::square;
    const Result sorted = solve_weighted(first, second, options);
    options.weighting.function = [](double difference) { return difference * difference; };
    expect_optimum(solve_weighted(first, second, options), sorted.objective.value_or(-1));
  }
}

TEST(Ged, TakesCostsAsFunctions) {
  Random random(8);
  for (int trial = 0; trial < trials / 3; ++trial) {
    const auto graphs = random_multigraph_pair(random, 5, 5);
    GedOptions tables;
    tables.costs = {random_costs(random), random_costs(random)};
    tables.costs.vertices.distance = tables.costs.edges.distance = {};
    const EditDefinition definition{graphs.first, graphs.second, tables};
    const auto as_functions = [&](const ElementCosts& costs, const LabelSet& (Graph::*labels)(int) const) {
      const auto from = [&graphs, labels](int i) { return (graphs.first.*labels)(i); };
      const auto to = [&graphs, labels](int j) { return (graphs.second.*labels)(j); };
      return ElementCosts{.insertion_function = [=, &costs](int j) { return definition.insertion(costs, to(j)); },
                          .deletion_function = [=, &costs](int i) { return definition.deletion(costs, from(i)); },
                          .substitution_function =
                              [=, &costs](int i, int j) {
                                const double usual = cost_in(costs.substitution_of, std::pair(to(j), from(i)),
                                                             from(i) == to(j) ? 0 : costs.substitution);
                                return cost_in(costs.substitution_of, std::pair(from(i), to(j)), usual);
                              }};
    };
    GedOptions options;
    options.costs = {as_functions(tables.costs.vertices, &Graph::vertex_labels),
                     as_functions(tables.costs.edges, &Graph::edge_labels)};
    expect_optimum(solve_ged(graphs.first, graphs.second, options),
                   solve_ged(graphs.first, graphs.second, tables).objective.value_or(-1));
  }
  GedOptions options;
  options.costs.vertices.substitution_function = [](Vertex a, Vertex x) { return a == x ? never : 0.1; };
  expect_optimum(solve_ged(graph_of("a-b b-c"), graph_of("x-y y-z"), options), 2.3);
  options.costs.edges.deletion_function = [](Edge) { return -1.0; };
  EXPECT_THROW(solve_ged(graph_of("a-b"), graph_of("x"), options), UsageError);
}

TEST(Ged, DecimalCostsStayExact) {
  GedOptions options;
  options.costs.vertices.insertion = 0.1;
  options.costs.edges.insertion = 0.2;
  const Graph first = graph_of("a");
  const Graph second = graph_of("x-y");
  EXPECT_EQ(solve_ged(first, second, options).objective, 0.3);
  options.max_distance = 0.3;
  EXPECT_EQ(solve_ged(first, second, options).status, Status::satisfiable);
  options.max_distance = 0.2999999;
  EXPECT_EQ(solve_ged(first, second, options).status, Status::unsatisfiable);
  options.max_distance.reset();
  options.costs.vertices.deletion = 1e30;
  EXPECT_EQ(solve_ged(graph_of("a:A b:B"), graph_of("x:B y:A x-y"), options).objective, 0.2);
  Random random(6);
  const Graph labelled = random_graph(random, 16, {.vertex_labels = true, .density = 0.2});
  EXPECT_EQ(solve_ged(labelled, shuffled(random, labelled), options).objective, 0);
  options.costs.edges.deletion = -1;
  EXPECT_THROW(solve_ged(first, second, options), UsageError);
}

Graph path_of(int size) {
  GraphBuilder builder;
  builder.add_numbered_vertices(size);
  for (Vertex v = 1; v < size; ++v) builder.add_edge(v - 1, v);
  return builder.build();
}

TEST(Ged, GraphsTooLargeForTablesGetAMappingAndABound) {
  expect_optimum(solve_ged(path_of(3000), path_of(3004)), 8);
  GedOptions options;
  options.constraints.pins = {{0, 1}};
  options.on_solution = [](const Mapping&) { return false; };
  const Result first_found = solve_ged(path_of(3000), path_of(3004), options);
  EXPECT_EQ(first_found.bound, 8);
  EXPECT_GE(first_found.objective, 8);
  options = {};
  options.search = "dfs";
  options.constraints.allowed = {{0, {}}, {1, {5, 7}}};
  expect_optimum(solve_ged(graph_of("a-b"), path_of(1200), options), 1199 + 1199 + 2);
}

double difference_under(const Graph& first, const Graph& second, const WeightedOptions& options,
                        const Mapping& mapping) {
  const auto weight = [](const Attribute* value) { return value != nullptr ? std::stod(value->text) : 0; };
  const auto cost = [&](double difference) {
    if (options.weighting.function) return options.weighting.function(difference);
    return std::pow(std::abs(difference), options.weighting.difference == Difference::abs ? 1 : 2);
  };
  const Comparison& alike = options.comparison;
  const LabelRule rule = alike.labels == LabelRule::automatic ? LabelRule::ignore : alike.labels;
  const std::vector<Vertex> image = images_of(first, mapping);
  double total = 0;
  for (const auto& [a, x] : mapping) {
    if (!labels_match(first.vertex_labels(a), second.vertex_labels(x), rule)) return never;
    if (alike.vertices && !alike.vertices(a, x)) return never;
    total += cost(weight(first.vertex_attribute(a, "weight")) - weight(second.vertex_attribute(x, "weight")));
  }
  const auto edge_cost = [&](Edge e, Edge f) {
    const double here = e == no_edge ? 0 : weight(first.edge_attribute(e, "weight"));
    const double there = f == no_edge ? 0 : weight(second.edge_attribute(f, "weight"));
    const bool compared =
        e == no_edge || f == no_edge ||
        (labels_match(first.edge_labels(e), second.edge_labels(f), rule) && (!alike.edges || alike.edges(e, f)));
    return compared ? cost(here - there) : cost(here) + cost(-there);
  };
  for_each_place(first, first.directed() || second.directed(), [&](Vertex a, Vertex b, const std::vector<Edge>& own) {
    const std::vector<Edge> others = edges_between(second, image[a], image[b]);
    total += own.empty() && others.empty() ? cost(0) : least_over_pairings(own, others, edge_cost);
  });
  return total;
}

TEST(Weighted, AgreesWithTryingEveryBijection) {
  Random random(4);
  for (int trial = 0; trial < trials; ++trial) {
    const int size = trial % 25 == 0 ? 6 : random.between(0, 5);
    const bool on_vertices = random.chance(0.5);
    const double low = random.chance(0.5) ? 0 : -1;
    const auto draw = [&] { return low + (trial % 2 == 0 ? 2 * random.real() : random.below(3)); };
    const auto draw_graph = [&] {
      GraphKind kind = random_kind(random);
      kind.parallel_edges = trial % 3 == 1 && random.chance(0.8);
      return with_attribute(random_graph(random, size, kind), "weight", on_vertices, draw);
    };
    const Graph first = draw_graph();
    const Graph second = draw_graph();
    SCOPED_TRACE(std::to_string(trial) + ": " + words_of(first) + " | " + words_of(second));
    WeightedOptions options;
    options.weighting.difference = static_cast<Difference>(random.below(2));
    if (random.chance(0.3)) options.weighting.function = [](double d) { return 1 + std::sin(3 * d + 1); };
    if (random.chance(0.3)) options.comparison.labels = static_cast<LabelRule>(random.below(4));
    const auto allowed = vary(random, first, second, options);
    double optimum = never;
    for_each_mapping(first, second, Functions::injective, [&](const Mapping& mapping) {
      if (allowed(mapping)) optimum = std::min(optimum, difference_under(first, second, options, mapping));
    });
    expect_optimum(solve_weighted(first, second, options), optimum);
    options.search = trial % 4 < 2 ? "greedy" : "tabu";
    options.restarts = 0;
    const Result rough = solve_weighted(first, second, options);
    EXPECT_GE(rough.objective.value_or(never), optimum - 1e-9);
    EXPECT_LE(rough.bound.value_or(0), optimum + 1e-9);
  }
}

TEST(Weighted, TellsSmallDifferencesBetweenLargeWeightsApart) {
  WeightedOptions options;
  options.weighting.difference = Difference::square;
  const Result result = solve_weighted(graph_of("a-b:1000000001 b-c:1000000000 c-d:1000000003"),
                                       graph_of("w-x:1000000003 x-y:1000000000 y-z:1000000000"), options);
  EXPECT_EQ(result.objective, 1);
  EXPECT_EQ(solve_weighted(graph_of("a-b:0.3"), graph_of("x-y:0.1"), options).objective, 0.04);
}

TEST(Weighted, RefusesUnequalSizesAndBadWeights) {
  EXPECT_THROW(solve_weighted(graph_of("a-b:1"), graph_of("x-y:1 z")), InputError);
  for (const char* words : {"x-y", "x-y:nan", "x-y:inf", "x-y:heavy", "x-y:1:2"}) {
    EXPECT_THROW(solve_weighted(graph_of("a-b:1"), graph_of(words)), InputError) << words;
  }
  WeightedOptions options;
  options.weighting.function = [](double difference) { return difference; };
  EXPECT_THROW(solve_weighted(graph_of("a-b:1"), graph_of("x-y:2"), options), UsageError);
}

// A complete graph with random weights and cyclic orders, and a noisy copy in which v is called image[v].
std::pair<Graph, Graph> noisy_pair(Random& random, const std::vector<Vertex>& image, double noise) {
  const int size = static_cast<int>(image.size());
  GraphBuilder first;
  GraphBuilder second;
  first.add_numbered_vertices(size);
  second.add_numbered_vertices(size);
  for (Vertex u = 0; u < size; ++u) {
    for (Vertex v = 0; v < u; ++v) {
      const double weight = random.real();
      first.set_edge_attribute(first.add_edge(u, v), "weight", number(weight));
      second.set_edge_attribute(second.add_edge(image[u], image[v]), "weight",
                                number(weight + noise * (2 * random.real() - 1)));
    }
    // The same round every vertex, so that each rotation of the graph is an ordered isomorphism.
    for (int k = 1; k < size; ++k) {
      first.add_to_cyclic_order(u, (u + k) % size);
      second.add_to_cyclic_order(image[u], image[(u + k) % size]);
    }
  }
  return {first.build(), second.build()};
}

TEST(Weighted, OrderedMatchingFindsTheOptimumUnderNoise) {
  Random random(5);
  for (const int size : {10, 15}) {
    for (const double noise : {0.0, 0.05, 0.1, 0.15, 0.2}) {
      for (int trial = 0; trial < 50; ++trial) {
        std::vector<Vertex> image(size);
        std::iota(image.begin(), image.end(), 0);
        random.shuffle(image);
        const auto [first, second] = noisy_pair(random, image, noise);
        WeightedOptions options;
        options.weighting.difference = Difference::square;
        options.ordered = true;
        options.search = trial % 2 == 0 ? "auto" : "astar";
        const Result result = solve_weighted(first, second, options);
        ASSERT_EQ(result.status, Status::optimal);
        ASSERT_EQ(images_of(first, result.mapping.value_or(Mapping())), image);
        options.ordered = false;
        if (trial == 0) expect_optimum(solve_weighted(first, second, options), result.objective.value_or(-1));
      }
    }
  }
}

}  // namespace
}  // namespace graphmatch::testing::qap

#include <graphmatch/instances/builder.hpp>
#include <graphmatch/model/sub/model.hpp>
#include <graphmatch/propagators/cheapest/subproblem.hpp>
#include <graphmatch/search/engines/engines.hpp>
#include <graphmatch/search/iso.hpp>
#include <graphmatch/search/modelling.hpp>
#include <graphmatch/search/sub.hpp>
#include <graphmatch/support/errors.hpp>
#include <graphmatch/support/text/text.hpp>
#include <graphmatch/tests/common/brute_force.hpp>
#include <graphmatch/tests/common/graphs.hpp>

#include <gmock/gmock.h>

#include <algorithm>
#include <cmath>
#include <map>
#include <numeric>
#include <set>

namespace graphmatch::testing {
namespace cheapest {

using ::testing::HasSubstr;
using ::testing::ThrowsMessage;

constexpr double tolerance = 1e-7;
constexpr double barred = std::numeric_limits<double>::infinity();

using Draw = std::function<std::optional<double>()>;

Graph with_costs(const Graph& graph, const Draw& of_vertex, const Draw& of_edge) {
  GraphBuilder builder(graph);
  for (Vertex v = 0; v < graph.vertex_count(); ++v) {
    if (const auto cost = of_vertex()) builder.set_vertex_attribute(v, "cost", {internal::format_number(*cost)});
  }
  for (Edge e = 0; e < graph.edge_count(); ++e) {
    if (const auto cost = of_edge()) builder.set_edge_attribute(e, "cost", {internal::format_number(*cost)});
  }
  return builder.build(Repeats::keep);
}

Draw between(Random& random, int low, int high) {
  return [&random, low, high] { return random.between(low, high); };
}

// Few values make ties and symmetry; others have no common divisor. The first vertex of a target always has a cost.
Graph with_random_costs(Random& random, const Graph& graph, bool is_target) {
  const int kind = random.below(5);
  const Draw draw = [&]() -> std::optional<double> {
    if (!std::exchange(is_target, false) && (kind == 0 || random.chance(0.1))) return std::nullopt;
    if (kind <= 1) return random.between(1, 2);
    if (kind == 2) return 3 * random.between(0, 30);
    return kind == 3 ? random.between(-50, 50) / 10.0 : 4 * random.real() - 1;
  };
  return with_costs(graph, draw, draw);
}

double number_or(const Attribute* attribute, double usual) {
  return attribute != nullptr ? std::stod(attribute->text) : usual;
}

// The objective's definition, as a cost, by trying every way to pair parallel edges.
class Definition {
 public:
  Definition(const Graph& first, const Graph& second, LabelRule rule, Morphism morphism, bool maximize)
      : first_(first), second_(second), rule_(rule), morphism_(morphism), sign_(maximize ? -1 : 1) {}

  double cost(const Mapping& mapping) const {
    double total = 0;
    for (const auto& [a, x] : mapping) {
      total +=
          sign_ * number_or(first_.vertex_attribute(a, "cost"), 1) * number_or(second_.vertex_attribute(x, "cost"), 0);
      for (const auto& [b, y] : mapping) {
        if (b < a && !first_.directed() && !second_.directed()) continue;
        const std::vector<Edge> own = between(first_edges_, first_, a, b);
        if (own.empty()) continue;
        const double back =
            morphism_ == Morphism::d_morphism ? pairing(own, between(second_edges_, second_, y, x)) : barred;
        total += std::min(pairing(own, between(second_edges_, second_, x, y)), back);
      }
    }
    return total;
  }

 private:
  using EdgeLists = std::map<std::pair<Vertex, Vertex>, std::vector<Edge>>;

  static const std::vector<Edge>& between(EdgeLists& known, const Graph& graph, Vertex u, Vertex v) {
    const auto [place, is_new] = known.try_emplace({u, v});
    if (is_new) place->second = edges_between(graph, u, v);
    return place->second;
  }

  double pairing(std::span<const Edge> own, const std::vector<Edge>& images) const {
    if (own.empty()) return 0;
    double least = barred;
    for (const Edge f : images) {
      const LabelSet& wanted = first_.edge_labels(own[0]);
      const LabelSet& had = second_.edge_labels(f);
      if (rule_ != LabelRule::ignore &&
          !(rule_ == LabelRule::equal ? wanted == had : std::ranges::includes(had, wanted)))
        continue;
      std::vector<Edge> others = images;
      std::erase(others, f);
      const double cost =
          number_or(first_.edge_attribute(own[0], "cost"), 1) * number_or(second_.edge_attribute(f, "cost"), 0);
      least = std::min(least, sign_ * cost + pairing(own.subspan(1), others));
    }
    return least;
  }

  const Graph& first_;
  const Graph& second_;
  LabelRule rule_;
  Morphism morphism_;
  double sign_;
  mutable EdgeLists first_edges_;
  mutable EdgeLists second_edges_;
};

Result solve(const Graph& first, const Graph& second, const SubOptions& options) {
  return solve_sub(first, second, options);
}
Result solve(const Graph& first, const Graph& second, const IsoOptions& options) {
  return solve_iso(first, second, options);
}

// The listing knows nothing of costs, and its own tests hold it to brute force.
template <class Settings>
std::set<Mapping> every_mapping(const Graph& first, const Graph& second, Settings options) {
  std::set<Mapping> all;
  options.objective.reset();
  options.search = "auto";
  options.enumeration.all = true;
  options.on_solution = [&](const Mapping& mapping) { return all.insert(mapping).second; };
  solve(first, second, options);
  return all;
}

// `costs` are those of all mappings that the ranking may list.
void expect_best(const Result& result, const Objective& objective, const Definition& definition,
                 const std::set<Mapping>& valid, std::vector<double> costs) {
  ASSERT_EQ(result.status, costs.empty() ? Status::unsatisfiable : Status::optimal);
  ASSERT_EQ(result.ranking.size(), std::min<std::size_t>(costs.size(), objective.best.value_or(0)));
  if (costs.empty()) return;
  std::ranges::sort(costs);
  const double sign = objective.maximize ? -1 : 1;
  EXPECT_NEAR(sign * result.objective.value_or(barred), costs[0], tolerance);
  EXPECT_EQ(result.bound, result.objective);
  EXPECT_NEAR(definition.cost(result.mapping.value_or(Mapping())), costs[0], tolerance);
  std::set<Mapping> listed;
  for (const auto& [mapping, value] : result.ranking) {
    EXPECT_NEAR(sign * value, costs[listed.size()], tolerance);
    EXPECT_NEAR(sign * value, definition.cost(mapping), tolerance);
    EXPECT_TRUE(valid.contains(mapping));
    ASSERT_TRUE(listed.insert(mapping).second);
  }
}

template <class Settings>
void expect_agreement(const Graph& first, const Graph& second, const Settings& options, Morphism morphism) {
  SCOPED_TRACE(words_of(first) + " in " + words_of(second));
  const Objective objective = options.objective.value_or(Objective());
  const Definition definition(first, second, options.comparison.labels, morphism, objective.maximize);
  const std::set<Mapping> all = every_mapping(first, second, options);
  std::vector<double> costs;
  costs.reserve(all.size());
  for (const Mapping& mapping : all) costs.push_back(definition.cost(mapping));
  expect_best(solve(first, second, options), objective, definition, all, costs);
}

template <class Settings>
Settings random_options(Random& random, const Graph& first, const Graph& second, LabelRule usual) {
  Settings options;
  options.objective = Objective{"cost", random.chance(0.3), std::nullopt};
  if (random.chance(0.5)) options.objective->best = random.between(1, 12);
  options.comparison.labels = random.chance(0.4) ? LabelRule::ignore : usual;
  constexpr std::array searches = {"auto", "auto", "auto", "dfs", "astar", "discrepancy"};
  options.search = searches.at(random.below(searches.size()));
  if (random.chance(0.1)) options.variable_order = "fewest-images";
  options.threads = random.chance(0.1) ? 3 : 1;
  if (random.chance(0.3)) options.constraints = random_constraints(random, first, second);
  if (random.chance(0.1)) options.comparison.vertices = [](Vertex a, Vertex x) { return (a + 2 * x) % 5 != 0; };
  if (!options.comparison.vertices && random.chance(0.1)) {
    options.comparison.vertices = [](Vertex, Vertex x) { return x != 1; };
    options.comparison.second_only = true;
  }
  return options;
}

SubOptions minimizing(std::optional<std::uint64_t> best = std::nullopt) {
  SubOptions options;
  options.objective = Objective{"cost", false, best};
  return options;
}

Graph grid(int rows, int columns) {
  GraphBuilder builder;
  builder.add_numbered_vertices(rows * columns);
  for (Vertex v = 0; v < rows * columns; ++v) {
    if (v % columns > 0) builder.add_edge(v - 1, v);
    if (v >= columns) builder.add_edge(v - columns, v);
  }
  return builder.build();
}

Graph paths(int count, int length) {
  GraphBuilder builder;
  builder.add_numbered_vertices(count * length);
  for (Vertex v = 0; v < count * length; ++v) {
    if (v % length > 0) builder.add_edge(v - 1, v);
  }
  return builder.build();
}

TEST(Cheapest, OccurrencesAgreeWithTheDefinition) {
  for (int seed = 0; seed < 1500; ++seed) {
    SCOPED_TRACE(seed);
    Random random(seed);
    const auto [pattern, target] = seed % 3 == 0 ? random_multigraph_pair(random, 4, 6) : random_pair(random, 4, 7);
    if (target.vertex_count() == 0) continue;
    auto options = random_options<SubOptions>(random, pattern, target, LabelRule::subset);
    options.induced = random.chance(0.25);
    if (random.chance(0.4)) options.morphism = static_cast<Morphism>(random.between(1, 3));
    const Graph weighted = with_random_costs(random, pattern, false);
    expect_agreement(weighted, with_random_costs(random, target, true), options, options.morphism);
  }
}

TEST(Cheapest, SparsePatternsAgreeWithTheDefinition) {
  const std::array patterns = {"a-b b-c c-d d-e e-f f-g",
                               "a-b b-c c-d d-e e-f f-a",
                               "a-b a-c a-d d-e d-f f-g",
                               "a-b c-d e-f",
                               "a-b b-c d e",
                               "a-b b-c c-d d-a a-e f",
                               "a-b a-c a-d a-e a-f",
                               "a-b b-c c-a d-e e-f f-d",
                               "a-b b-c c-d d-a a-c b-d"};
  for (int seed = 0; seed < 27; ++seed) {
    SCOPED_TRACE(seed);
    Random random(seed);
    const Graph pattern = with_random_costs(random, graph_of(patterns.at(seed % patterns.size())), false);
    const Graph plain = random.chance(0.5) ? grid(3, 3) : random_graph(random, 8, {.density = 0.55});
    const Graph target = with_random_costs(random, plain, true);
    expect_agreement(pattern, target, random_options<SubOptions>(random, pattern, target, LabelRule::subset),
                     Morphism::injective);
  }
}

// Beyond 256 vertices a sparse target's domains are lists.
TEST(Cheapest, LargeSparseTargetsAgreeWithTheDefinition) {
  const std::array patterns = {"a-b b-c", "a-b b-c c-d d-a", "a-b a-c a-d"};
  for (int seed = 0; seed < 6; ++seed) {
    Random random(seed);
    const Graph pattern = with_random_costs(random, graph_of(patterns.at(seed % patterns.size())), false);
    const Graph target = with_costs(grid(2, 150), between(random, -20, 99), between(random, 0, 99));
    auto options = random_options<SubOptions>(random, pattern, target, LabelRule::subset);
    options.induced = seed % 2 == 0;
    options.search = seed < 3 ? "auto" : "dfs";
    options.variable_order.clear();
    expect_agreement(pattern, target, options, Morphism::injective);
  }
}

TEST(Cheapest, AgreesWithTheDefinitionUnderGecodeConstraints) {
  for (int seed = 0; seed < 150; ++seed) {
    SCOPED_TRACE(seed);
    Random random(seed);
    const bool is_iso = seed % 4 == 0;
    const Graph first = with_random_costs(random, random_graph(random, random.between(2, 4), {.density = 0.4}), false);
    const Graph plain = is_iso ? shuffled(random, first) : random_graph(random, 6, {.density = 0.6});
    const Graph second = with_random_costs(random, plain, true);
    const int scope = random.between(1, first.vertex_count());
    const int most = random.between(1, 3 * scope);
    const auto agrees = [&](auto options) {
      options.extension = gecode_extension([&](const Gecode::Home& home, const Gecode::IntVarArgs& images) {
        Gecode::linear(home, Gecode::IntVarArgs(images).slice(0, 1, scope), Gecode::IRT_LQ, most);
      });
      expect_agreement(first, second, options, Morphism::injective);
    };
    is_iso ? agrees(random_options<IsoOptions>(random, first, second, LabelRule::equal))
           : agrees(random_options<SubOptions>(random, first, second, LabelRule::subset));
  }
}

TEST(Cheapest, TheSieveBoundsEveryMappingThatHoldsAPair) {
  using namespace internal::cheapest;
  for (int seed = 0; seed < 400; ++seed) {
    SCOPED_TRACE(seed);
    Random random(seed);
    const auto [first, second] = random_pair(random, 5, 5);
    if (second.vertex_count() == 0) continue;
    const Graph pattern = with_random_costs(random, first, false);
    const Graph target = with_random_costs(random, second, true);
    SubOptions options;
    options.comparison.labels = LabelRule::ignore;
    options.morphism = static_cast<Morphism>(first.vertex_count() < 4 ? random.below(4) : 0);
    const internal::GraphPair graphs(pattern, target, options.comparison, LabelRule::subset);
    internal::Run run(graphs, options, {});
    internal::sub::SubModel model({graphs, false, options.morphism}, {}, run);
    internal::MatchSpace space(model);
    if (space.status() == Gecode::SS_FAILED) continue;
    const Costs costs(graphs, options.morphism, "cost", false);
    const Problem problem(costs, run);
    const Subproblem node(problem, space.state(), barred, nullptr);
    const std::shared_ptr<const Sieve> sieve = Sieve::of(node);
    const Definition definition(pattern, target, LabelRule::ignore, options.morphism, false);
    for (const Mapping& mapping : every_mapping(pattern, target, options)) {
      const double cost = definition.cost(mapping) + tolerance;
      ASSERT_LE(sieve->bound(), cost);
      for (const auto& [a, x] : mapping) ASSERT_TRUE(!node.is_open(a) || sieve->bound(a, x) <= cost);
    }
  }
}

TEST(Cheapest, FindsTheCheapestSquareOfALatticeThatIsTooLargeForAForest) {
  constexpr int side = 130;
  Random random(5);
  const Graph target = with_costs(grid(side, side), between(random, 0, 0), between(random, 1, 1000));
  const auto cost = [&](Vertex x, Vertex y) {
    return number_or(target.edge_attribute(target.find_edge(x, y), "cost"), 0);
  };
  double least = barred;
  for (Vertex x = 0; x + side < side * side; ++x) {
    const Vertex y = x + side + 1;
    if (y % side > 0) least = std::min(least, cost(x, x + 1) + cost(x + 1, y) + cost(x, y - 1) + cost(y - 1, y));
  }
  for (const char* search : {"auto", "dfs"}) {
    SubOptions options = minimizing();
    options.search = search;
    const Result result = solve_sub(graph_of("a-b b-c c-d d-a"), target, options);
    EXPECT_EQ(result.status, Status::optimal);
    EXPECT_EQ(result.objective, least);
  }
}

// This takes several turns, so that local search and the listing have their part.
TEST(Cheapest, ALongSearchRanksAsPlainBranchAndBoundDoes) {
  Random random(6);
  const Graph pattern = with_costs(paths(3, 9), between(random, 1, 1), between(random, 1, 8));
  const Graph target = with_costs(grid(6, 6), between(random, 100, 900), between(random, 10, 90));
  SubOptions options = minimizing(300);
  options.threads = 2;
  const Result found = solve_sub(pattern, target, options);
  options.search = "dfs";
  const Result expected = solve_sub(pattern, target, options);
  EXPECT_EQ(found.status, Status::optimal);
  ASSERT_EQ(found.ranking.size(), 300U);
  EXPECT_TRUE(
      std::ranges::equal(found.ranking, expected.ranking, {}, &RankedMapping::objective, &RankedMapping::objective));
}

TEST(Cheapest, IsomorphismsAgreeWithTheDefinition) {
  for (int seed = 0; seed < 600; ++seed) {
    SCOPED_TRACE(seed);
    Random random(seed);
    GraphKind kind = seed % 2 == 0 ? random_kind(random) : GraphKind{.density = random.real()};
    kind.parallel_edges = seed % 5 == 0;
    const Graph first = random_graph(random, random.between(1, 6), kind);
    const Graph second =
        random.chance(0.9) ? shuffled(random, first) : random_graph(random, random.between(1, 6), kind);
    const auto options = random_options<IsoOptions>(random, first, second, LabelRule::equal);
    const Graph weighted = with_random_costs(random, first, false);
    expect_agreement(weighted, with_random_costs(random, second, true), options, Morphism::injective);
  }
}

TEST(Cheapest, OrderedIsomorphismsAgreeWithTheDefinition) {
  for (int seed = 0; seed < 200; ++seed) {
    SCOPED_TRACE(seed);
    Random random(seed);
    const Graph plain = random_graph(random, random.between(2, 7), {.density = 0.3});
    if (plain.edge_count() == 0) continue;
    GraphBuilder builder(plain);
    for (Vertex v = 0; v < plain.vertex_count(); ++v) {
      for (const Vertex neighbour : plain.out(v)) builder.add_to_cyclic_order(v, neighbour);
    }
    const Graph first = with_random_costs(random, builder.build(), false);
    const Graph second = with_random_costs(random, shuffled(random, first), true);
    auto options = random_options<IsoOptions>(random, first, second, LabelRule::equal);
    options.ordered = true;
    options.mirror = random.chance(0.5);
    expect_agreement(first, second, options, Morphism::injective);
  }
}

TEST(Cheapest, UniqueKeepsTheBestOfEachSetOfSymmetricMappings) {
  for (int seed = 0; seed < 300; ++seed) {
    SCOPED_TRACE(seed);
    Random random(seed);
    const Graph pattern = with_random_costs(random, random_graph(random, random.between(1, 4)), false);
    const Graph target = with_random_costs(random, random_graph(random, 5, {.loops = true, .density = 0.7}), true);
    auto options = random_options<SubOptions>(random, pattern, target, LabelRule::subset);
    const Objective objective{"cost", random.chance(0.5), random.between(1, 9)};
    options.objective = objective;
    options.morphism = random.chance(0.3) ? Morphism::homomorphism : Morphism::injective;
    const Definition definition(pattern, target, LabelRule::ignore, options.morphism, objective.maximize);
    const std::set<Mapping> all = every_mapping(pattern, target, options);
    const std::set<Mapping> automorphisms = every_mapping(pattern, pattern, IsoOptions());
    std::map<Mapping, double> by_set;
    for (const Mapping& mapping : all) {
      Mapping least = mapping;
      for (Mapping twin : automorphisms) {
        for (Pair& pair : twin) pair.second = mapping[pair.second].second;
        least = std::min(least, twin);
      }
      double& cost = by_set.try_emplace(least, barred).first->second;
      cost = std::min(cost, definition.cost(mapping));
    }
    std::vector<double> costs;
    costs.reserve(by_set.size());
    for (const auto& [least, cost] : by_set) costs.push_back(cost);
    options.unique = true;
    expect_best(solve_sub(pattern, target, options), objective, definition, all, costs);
  }
}

TEST(Cheapest, ListsAllOptima) {
  for (int seed = 0; seed < 30; ++seed) {
    Random random(seed);
    const Graph pattern = random_graph(random, 4, {.density = 0.4});
    const Graph target = with_costs(grid(2, 4), between(random, 1, 2), between(random, 1, 2));
    SubOptions options = minimizing();
    const Definition definition(pattern, target, LabelRule::ignore, Morphism::injective, false);
    std::map<double, std::set<Mapping>> by_cost;
    for (const Mapping& mapping : every_mapping(pattern, target, options))
      by_cost[definition.cost(mapping)].insert(mapping);
    std::set<Mapping> optima;
    options.all_optima = true;
    options.search = std::array{"auto", "dfs", "astar"}.at(seed % 3);
    options.on_solution = [&](const Mapping& mapping) { return optima.insert(mapping).second; };
    solve_sub(pattern, target, options);
    EXPECT_EQ(optima, by_cost.empty() ? std::set<Mapping>() : by_cost.begin()->second) << seed;
  }
}

TEST(Cheapest, LooseVerticesAreOneAssignmentProblem) {
  Random random(1);
  const Graph pattern = with_costs(paths(60, 1), between(random, 1, 1000), {});
  const Graph target = with_costs(grid(9, 9), between(random, 1, 1000), between(random, 1, 9));
  const auto sorted_costs = [](const Graph& graph) {
    std::vector<double> costs(graph.vertex_count());
    for (Vertex v = 0; v < graph.vertex_count(); ++v) costs[v] = number_or(graph.vertex_attribute(v, "cost"), 0);
    std::ranges::sort(costs);
    return costs;
  };
  const std::vector<double> weights = sorted_costs(pattern);
  const Result result = solve_sub(pattern, target, minimizing());
  EXPECT_EQ(result.objective, std::inner_product(weights.rbegin(), weights.rend(), sorted_costs(target).begin(), 0.0));
  EXPECT_EQ(result.status, Status::optimal);
  EXPECT_LT(result.stats.nodes, 200U);
}

TEST(Cheapest, LikeComponentsDoNotMultiplyTheWork) {
  Random random(2);
  const Graph target = with_costs(grid(6, 6), between(random, 1, 1000), between(random, 1, 1000));
  // Each optimum has 12! * 2^12 symmetric ones.
  const Result result = solve_sub(paths(12, 2), target, minimizing(50));
  EXPECT_EQ(result.status, Status::optimal);
  ASSERT_EQ(result.ranking.size(), 50U);
  EXPECT_EQ(result.ranking.back().objective, result.objective);
  EXPECT_LT(result.stats.nodes, 2000U);
}

TEST(Cheapest, ComponentsWithCyclesDoNotMultiplyTheWork) {
  Random random(7);
  GraphBuilder squares(paths(6, 4));
  for (Vertex a = 0; a < 24; a += 4) squares.add_edge(a, a + 3);
  const Graph pattern = with_costs(squares.build(), between(random, 1, 1), between(random, 1, 8));
  const Graph target = with_costs(grid(8, 8), between(random, 1, 1000), between(random, 1, 1000));
  const Result result = solve_sub(pattern, target, minimizing());
  EXPECT_EQ(result.status, Status::optimal);
  EXPECT_LT(result.stats.nodes, 1000U);
}

TEST(Cheapest, AStoppedRunEnclosesTheOptimum) {
  Random random(3);
  const Graph pattern = with_costs(paths(1, 24), between(random, 1, 1), between(random, 1, 8));
  const Graph target = with_costs(grid(6, 6), between(random, 100, 900), between(random, 10, 90));
  const Result optimum = solve_sub(pattern, target, minimizing());
  ASSERT_EQ(optimum.status, Status::optimal);
  for (const char* search : {"auto", "dfs"}) {
    SubOptions options = minimizing();
    options.search = search;
    options.on_solution = [](const Mapping&) { return false; };
    const Result stopped = solve_sub(pattern, target, options);
    EXPECT_GE(stopped.objective, optimum.objective);
    EXPECT_LE(stopped.bound, optimum.objective);
    EXPECT_GT(stopped.bound, 0.9 * optimum.objective.value_or(0));
  }
}

TEST(Cheapest, SumsOfDecimalsAreExact) {
  std::vector<double> costs = {0.1, 0.2, 0.7};
  std::size_t next = 0;
  const Graph target = with_costs(graph_of("x y z"), [&] { return costs[next++]; }, {});
  EXPECT_EQ(solve_sub(graph_of("a b"), target, minimizing()).objective, 0.3);
}

TEST(Cheapest, RefusesWhatMakesNoSense) {
  Random random(4);
  const Graph pattern = graph_of("a-b");
  const Graph target = with_costs(grid(2, 2), between(random, 1, 9), between(random, 1, 9));
  SubOptions options = minimizing();
  EXPECT_THAT([&] { solve_sub(pattern, grid(2, 2), options); },
              ThrowsMessage<InputError>(HasSubstr("no vertex or edge of the second graph has the attribute 'cost'")));
  GraphBuilder builder(pattern);
  builder.set_edge_attribute(0, "cost", {"high"});
  const Graph worded = builder.build();
  EXPECT_THAT([&] { solve_sub(worded, target, options); },
              ThrowsMessage<InputError>(HasSubstr("the edge from 'a' to 'b' of the first graph has 'high'")));
  EXPECT_THROW(solve_sub(pattern, target, minimizing(0)), UsageError);
  options.search = "tabu";
  EXPECT_THROW(solve_sub(pattern, target, options), UsageError);
  options.search = "auto";
  options.enumeration.count = true;
  EXPECT_THROW(solve_sub(pattern, target, options), UsageError);
}

}  // namespace cheapest
}  // namespace graphmatch::testing

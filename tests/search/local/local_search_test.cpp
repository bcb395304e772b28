#include <graphmatch/applications/generators/random_graphs.hpp>
#include <graphmatch/model/mcs/model.hpp>
#include <graphmatch/model/variables.hpp>
#include <graphmatch/search/ged.hpp>
#include <graphmatch/search/iso.hpp>
#include <graphmatch/search/local/engine.hpp>
#include <graphmatch/search/local/tabu.hpp>
#include <graphmatch/search/mcs.hpp>
#include <graphmatch/search/mcs/goal.hpp>
#include <graphmatch/search/mismatch.hpp>
#include <graphmatch/search/sim.hpp>
#include <graphmatch/search/sub.hpp>
#include <graphmatch/search/weighted.hpp>
#include <graphmatch/tests/common/brute_force.hpp>
#include <graphmatch/tests/common/graphs.hpp>

#include <gtest/gtest.h>

#include <set>

namespace graphmatch::testing {
namespace {

constexpr int rounds = 100;

enum class Aim : std::uint8_t { most, least, any };

struct Problem {
  std::string name;
  Aim aim;
  std::function<Result(const Graph&, const Graph&, const Options&)> solve;
};

void PrintTo(const Problem& problem, std::ostream* out) { *out << problem.name; }

template <class Own, class Solve>
Problem problem(
    std::string name, Aim aim, Solve solve, const std::function<void(Own&)>& adjust = [](Own&) {}) {
  return {std::move(name), aim, [=](const Graph& first, const Graph& second, const Options& options) -> Result {
            Own own;
            static_cast<Options&>(own) = options;
            adjust(own);
            return solve(first, second, own);
          }};
}

std::vector<Problem> all_problems() {
  return {problem<McsOptions>("mcs", Aim::most, solve_mcs),
          problem<McsOptions>("connected", Aim::most, solve_mcs, [](auto& own) { own.connected = true; }),
          problem<McsOptions>("edges", Aim::most, solve_mcs, [](auto& own) { own.edges = true; }),
          problem<McsOptions>("joined", Aim::most, solve_mcs, [](auto& own) { own.edges = own.connected = true; }),
          problem<SimOptions>("sim", Aim::most, solve_sim),
          problem<GedOptions>("ged", Aim::least, solve_ged),
          problem<WeightedOptions>("weighted", Aim::least, solve_weighted),
          problem<SubOptions>("sub", Aim::any, solve_sub),
          problem<SubOptions>("induced", Aim::any, solve_sub, [](auto& own) { own.induced = true; }),
          problem<IsoOptions>("iso", Aim::any, solve_iso)};
}

class LocalSearch : public ::testing::TestWithParam<Problem> {
 protected:
  std::pair<Graph, Graph> graphs() {
    const std::string& name = GetParam().name;
    const auto [first, second] = name == "sim" ? random_pair(random_, 4, 4) : random_pair(random_, 5, 6);
    if (name == "weighted") {
      const Graph other = random_graph(random_, first.vertex_count(), random_kind(random_));
      return {internal::with_random_weights(first, random_), internal::with_random_weights(other, random_)};
    }
    if (GetParam().aim != Aim::any || random_.chance(0.3)) return {first, second};
    if (name == "iso") return {second, shuffled(random_, second)};
    if (second.vertex_count() == 0) return {first, second};
    return {internal::planted_pattern(second, random_.between(1, second.vertex_count()), 1, random_), second};
  }

  Options constraints_for(const Graph& first, const Graph& second) {
    Options options{.seed = random_.next()};
    if (random_.chance(0.5)) options.constraints = random_constraints(random_, first, second);
    if (random_.chance(0.2) && first.vertex_count() * second.vertex_count() > 0) {
      options.extension =
          gecode_extension([sum = random_.below(5)](const Gecode::Home& home, const Gecode::IntVarArgs& images) {
            Gecode::linear(home, images, Gecode::IRT_EQ, sum);
          });
    }
    return options;
  }

  // Holds a result to the exact one, and says whether it is as good.
  static bool compare(const Result& found, const Result& exact) {
    if (!found.mapping) return !exact.mapping;
    EXPECT_TRUE(exact.mapping);
    if (GetParam().aim == Aim::any || !exact.mapping) return true;
    const double sign = GetParam().aim == Aim::most ? 1 : -1;
    const double shortfall = sign * (exact.objective.value() - found.objective.value());
    EXPECT_GE(shortfall, -1e-9);
    EXPECT_GE(sign * (found.bound.value() - exact.objective.value()), -1e-9);
    EXPECT_TRUE(found.status == Status::feasible || shortfall < 1e-9);
    return shortfall < 1e-9;
  }

  Random random_{7};
};

// Each problem's own tests hold its exact search to brute force.
TEST_P(LocalSearch, AgreesWithExactSearch) {
  const Problem& problem = GetParam();
  std::map<std::string, int> as_good;
  for (int round = 0; round < rounds && !HasFailure(); ++round) {
    const auto [first, second] = graphs();
    Options options = constraints_for(first, second);
    const Result exact = problem.solve(first, second, options);
    for (const std::string search : {"greedy", "greedy-dfs", "tabu", "descent"}) {
      if (search == (problem.aim == Aim::any ? "greedy-dfs" : "descent")) continue;
      SCOPED_TRACE(search + " in round " + std::to_string(round) + ": " + words_of(first) + " | " + words_of(second));
      options.search = search;
      options.restarts = search == "descent" ? 20 : 0;
      const Result found = problem.solve(first, second, options);
      as_good[search] += compare(found, exact);
      EXPECT_TRUE(search == "greedy-dfs" ? found.status == exact.status : found.status != Status::unsatisfiable);
      EXPECT_TRUE(!found.mapping || obeys(*found.mapping, options.constraints));
      EXPECT_TRUE(round % 10 != 0 || problem.solve(first, second, options).mapping == found.mapping);
    }
  }
  for (const auto& [search, count] : as_good) {
    const int percent = search == "greedy-dfs" ? 100 : search == "greedy" ? 35 : 90;
    EXPECT_GE(100 * count, percent * rounds) << search;
  }
}

// Four groups of four vertices, each joined to all outside its group: millions of mappings are as good as can be. The
// constraint leaves 16 of the 16! bijections, since each vertex's image dictates the next one's. One of those is best.
struct Chain {
  static constexpr int size = 16;

  explicit Chain(Random& random) : best(size), next(size) {
    std::string words;
    for (Vertex u = 0; u < size; ++u) words += "v" + std::to_string(u) + " ";
    for (Vertex u = 0; u < size; ++u) {
      for (Vertex v = u / 4 * 4 + 4; v < size; ++v) words += "v" + std::to_string(u) + "-v" + std::to_string(v) + ":1 ";
    }
    graph = graph_of(words);
    for (Vertex group = 0; group < 4; ++group) {
      std::vector<int> order{0, 1, 2, 3};
      random.shuffle(order);
      for (int i = 0; i < 4; ++i) best[4 * group + i] = 4 * (3 - group) + order[i];
    }
    for (Vertex a = 0; a < size; ++a) next[best[a]] = best[(a + 1) % size];
  }

  // Similarity has a variable for each pair.
  void post(const Gecode::Home& home, const Gecode::IntVarArgs& variables) const {
    if (variables.size() > size) Gecode::linear(home, variables, Gecode::IRT_EQ, size);
    for (Vertex a = 0; a + 1 < size; ++a) {
      if (variables.size() == size) Gecode::element(home, Gecode::IntArgs(next), variables[a], variables[a + 1]);
      for (Vertex x = 0; variables.size() > size && x < size; ++x) {
        Gecode::rel(home, variables[a * size + x], Gecode::IRT_EQ, variables[(a + 1) * size + next[x]]);
      }
    }
  }

  bool is_met_by(const Mapping& mapping) const {
    const auto breaks = [&](Pair one, Pair other) { return other != Pair{one.first + 1, next[one.second]}; };
    return mapping.size() == size && std::ranges::adjacent_find(mapping, breaks) == mapping.end();
  }

  Graph graph;
  std::vector<Vertex> best;
  std::vector<Vertex> next;
};

struct UserSpace final : Gecode::Space {
  UserSpace(int count, int least, int most) : variables(*this, count, least, most) {}
  UserSpace(UserSpace& other) : Space(other) { variables.update(*this, other.variables); }
  Gecode::Space* copy() override { return new UserSpace(*this); }

  Gecode::IntVarArray variables;
};

TEST_P(LocalSearch, MeetsATightConstraintInAUsersSpace) {
  const Chain chain(random_);
  const Problem& problem = GetParam();
  const bool by_pairs = problem.name == "sim";
  UserSpace space(by_pairs ? Chain::size * Chain::size : Chain::size, 0, by_pairs ? 1 : Chain::size - 1);
  chain.post(space, space.variables);
  const Result unconstrained = problem.solve(chain.graph, chain.graph, {.search = "tabu", .restarts = 0});
  ASSERT_FALSE(chain.is_met_by(unconstrained.mapping.value()));
  for (const std::string search : {"greedy", "tabu"}) {
    const Result result =
        problem.solve(chain.graph, chain.graph,
                      {.search = search, .extension = gecode_space(space, space.variables), .restarts = 30});
    ASSERT_TRUE(result.mapping) << search;
    EXPECT_TRUE(chain.is_met_by(*result.mapping)) << search;
    EXPECT_EQ(result.objective, unconstrained.objective) << search;
  }
}

TEST_P(LocalSearch, MeetsTightConditions) {
  const Chain chain(random_);
  const Problem& problem = GetParam();
  Options options{.search = "tabu", .restarts = 1};
  for (Vertex a = 0; a + 1 < Chain::size; ++a) {
    options.constraints.conditions.push_back(
        {{a, a + 1}, [&](std::span<const Vertex> images) { return images[1] == chain.next[images[0]]; }});
  }
  options.constraints.pins = {{0, chain.best[0]}};
  const Result result = problem.solve(chain.graph, chain.graph, options);
  ASSERT_TRUE(result.mapping);
  EXPECT_TRUE(obeys(*result.mapping, options.constraints));
  // A partial mapping could meet them all by leaving out every other vertex.
  EXPECT_GT(result.mapping->size(), Chain::size / 2);
}

INSTANTIATE_TEST_SUITE_P(Problems, LocalSearch, ::testing::ValuesIn(all_problems()),
                         ::testing::PrintToStringParamName());

// With no repair and no rejection: the walk itself is looked at after each move.
TEST(TabuSearch, KeepsTheConstraintsAtEveryMove) {
  constexpr int size = 14;
  constexpr int sum = 40;
  Random random(6);
  const auto graphs = internal::mcs_graphs(random_graph(random, size), random_graph(random, size), {});
  Options options{.search = "tabu"};
  options.constraints.conditions = {
      {{0, 1, 2}, [](std::span<const Vertex> x) { return (x[0] + x[1] + x[2]) % 5 == 0; }}};
  options.extension = gecode_extension([](const Gecode::Home& home, const Gecode::IntVarArgs& images) {
    Gecode::IntVarArgs all = images;
    Gecode::linear(home, all.slice(0, 1, size / 2), Gecode::IRT_EQ, sum);
  });
  const internal::McsVariant variant{.edges = true};
  internal::Run run(*graphs, options, internal::mcs_goal(graphs, variant));
  const auto model = make_mcs_model(*graphs, variant, run);
  const internal::SpacePointer root = internal::local::propagated_root(*model, run);
  internal::local::Position position(model->scorer(), &root->state(), run);
  internal::local::TabuWalk walk(position, {});
  std::set<Mapping> visited;
  for (int move = 0; move < 300; ++move) {
    walk.allow(1);
    walk.advance();
    const Mapping mapping = position.scorer().mapping();
    int total = -size / 2;
    for (const auto& [a, x] : mapping) total += a < size / 2 ? x + 1 : 0;
    ASSERT_EQ(total, sum) << move;
    ASSERT_TRUE(obeys(mapping, options.constraints)) << move;
    visited.insert(mapping);
  }
  EXPECT_GT(visited.size(), 100);
}

TEST(TabuSearch, RefusesToCount) {
  SubOptions options;
  options.search = "tabu";
  options.enumeration.count = true;
  EXPECT_THROW(solve_sub(graph_of("a-b"), graph_of("x-y"), options), UsageError);
}

TEST(TabuSearch, EndsBehindABrancherOfTheUser) {
  Random random(2);
  McsOptions options;
  options.search = "tabu";
  options.restarts = 0;
  options.extension = gecode_extension([](const Gecode::Home& home, const Gecode::IntVarArgs& images) {
    Gecode::branch(home, images, Gecode::INT_VAR_NONE(), Gecode::INT_VAL_MAX());
  });
  EXPECT_EQ(solve_mcs(random_graph(random, 15), random_graph(random, 15), options).status, Status::feasible);
}

// The constraint keeps the model from offering mappings of its own.
TEST(TabuSearch, AcceptsExactlyTheGreatestDistance) {
  GedOptions options;
  options.search = "tabu";
  options.constraints.pins = {{0, 0}};
  options.max_distance = 1;
  EXPECT_EQ(solve_ged(graph_of("a-b b-c c-d d-a"), graph_of("w-x x-y y-z"), options).status, Status::satisfiable);
  options.max_distance = 0.5;
  const Graph triangles = graph_of("a-b b-c c-a d-e e-f f-d");
  EXPECT_EQ(solve_ged(triangles, graph_of("u-v v-w w-x x-y y-z z-u"), options).status, Status::unknown);
}

// Large enough that a move reads only some of the gains.
TEST(TabuSearch, RecoversAShuffledGraph) {
  Random random(3);
  const Graph graph = internal::gnp_graph({.vertices = 150, .vertex_labels = 4, .edges = 300}, random);
  GedOptions options;
  options.search = "tabu";
  options.restarts = 0;
  EXPECT_EQ(solve_ged(graph, shuffled(random, graph), options).objective, 0);
}

// A row of moves asks f about each of them.
TEST(TabuSearch, StopsInTheMiddleOfARow) {
  Random random(4);
  const Graph graph = internal::gnp_graph({.vertices = 200, .edges = 200}, random);
  Cancellation stop;
  int calls = 0;
  SimOptions options;
  options.search = "tabu";
  options.cancellation = &stop;
  options.f = [&](const std::vector<Feature>& features) {
    if (++calls == 50) stop.request();
    return static_cast<double>(features.size());
  };
  EXPECT_EQ(solve_sim(graph, graph, options).status, Status::feasible);
  EXPECT_LT(calls, 70);
}

TEST(GreedySearch, KeepsTheMappingOfADiveThatWasStopped) {
  Random random(5);
  const Graph graph = internal::gnp_graph({.vertices = 200, .edges = 400}, random);
  for (const char* search : {"greedy", "greedy-dfs"}) {
    Cancellation stop;
    int calls = 0;
    McsOptions options;
    options.search = search;
    options.cancellation = &stop;
    options.edges = true;
    options.comparison.vertices = [&](Vertex, Vertex) {
      if (++calls == 1000) stop.request();
      return true;
    };
    EXPECT_EQ(solve_mcs(graph, graph, options).status, Status::feasible) << search;
  }
}

TEST(Mismatch, IsTheLeastShareOfMismatchedEdges) {
  Random random(9);
  for (int round = 0; round < rounds; ++round) {
    const GraphKind kind = random_kind(random);
    const Graph small = random_graph(random, random.below(5), kind);
    const Graph large = random_graph(random, 5, kind);
    int least = small.edge_count();
    for_each_mapping(small, large, Functions::injective, [&](const Mapping& mapping) {
      const auto fits = [&](Vertex a) { return small.vertex_labels(a) == large.vertex_labels(mapping[a].second); };
      int mismatched = 0;
      for (Edge e = 0; e < small.edge_count(); ++e) {
        const auto [a, b] = small.ends(e);
        const Edge f = large.find_edge(mapping[a].second, mapping[b].second);
        mismatched += f == no_edge || small.edge_labels(e) != large.edge_labels(f) || !fits(a) || !fits(b);
      }
      least = std::min(least, mismatched);
    });
    const double expected = static_cast<double>(least) / std::max(1, small.edge_count());
    SCOPED_TRACE(words_of(small) + " | " + words_of(large));
    EXPECT_EQ(mismatch(small, large), expected);
    EXPECT_EQ(mismatch(large, small), expected);
  }
}

TEST(Mismatch, IsReportedWhenThereIsNoMapping) {
  SubOptions options;
  options.search = "descent";
  const Result result = solve_sub(graph_of("a-b b-c c-a c-d"), graph_of("v-w w-x x-y y-z"), options);
  EXPECT_EQ(result.status, Status::unknown);
  EXPECT_EQ(result.mismatch, 0.25);
  options.constraints.pins = {{2, 0}};
  EXPECT_EQ(solve_sub(graph_of("a-b b-c c-a c-d"), graph_of("v-w w-x x-y y-z"), options).mismatch, 0.5);
}

}  // namespace
}  // namespace graphmatch::testing

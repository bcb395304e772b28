#include <graphmatch/model/constraints.hpp>
#include <graphmatch/model/variables.hpp>
#include <graphmatch/search/iso.hpp>
#include <graphmatch/support/numbers/count.hpp>
#include <graphmatch/tests/common/graphs.hpp>
#include <graphmatch/tests/search/iso/families.hpp>
#include <graphmatch/tests/search/open_core/problems.hpp>

#include <gecode/search.hh>
#include <gtest/gtest.h>

#include <numeric>

namespace graphmatch::testing {
namespace {

using internal::Count;
using namespace families;

Count factorial(int n) { return Count::arrangements(n, n); }

// The limit turns a count that visits each mapping into a failure.
IsoOptions counting(const SideConstraints& constraints = {}) {
  return {{.constraints = constraints, .time_limit = 100}, {.count = true}};
}

TEST(ConstrainedIso, MultipliesOutTheVerticesThatAreFree) {
  const Graph graph = empty(30);
  const auto are_next = [](std::span<const Vertex> images) { return images[0] + 1 == images[1]; };
  EXPECT_EQ(solve_iso(graph, graph, counting({.conditions = {{{28, 29}, are_next}}})).count, factorial(29).text());
  EXPECT_EQ(solve_iso(graph, graph, counting({.forbidden = {{7, 3}}})).count, (factorial(29) * 29).text());
  EXPECT_EQ(solve_iso(graph, graph, counting({.order = {{7, 3}}})).count, (factorial(30) / 2).text());

  IsoOptions options = counting();
  options.threads = 2;
  options.extension = gecode_extension([](const Gecode::Home& home, const Gecode::IntVarArgs& images) {
    Gecode::linear(home, Gecode::IntVarArgs{images[11], images[29]}, Gecode::IRT_EQ, 9);
  });
  EXPECT_EQ(solve_iso(graph, graph, options).count, (factorial(28) * 10).text());
}

TEST(ConstrainedIso, TakesAllowedImagesAsColours) {
  SideConstraints constraints;
  std::vector<Vertex> last(15);
  std::iota(last.begin(), last.end(), 25);
  for (Vertex a = 0; a < 15; ++a) constraints.allowed.push_back({a, last});
  EXPECT_EQ(solve_iso(empty(40), empty(40), counting(constraints)).count, (factorial(15) * factorial(25)).text());
  constraints.allowed.push_back({20, last});
  EXPECT_EQ(solve_iso(empty(40), empty(40), counting(constraints)).count, "0");
}

TEST(ConstrainedIso, MultipliesOutOrderedComponents) {
  const Graph triangles = disjoint_union(std::vector(20, cycle(3)));
  IsoOptions options = counting({.conditions = {{{54, 59}, [](auto images) { return images[0] + images[1] == 3; }}}});
  options.ordered = true;
  // The two are in different triangles, so their images are 0 and 3 either way round.
  Count expected = factorial(18) * 2 * 2 * 2;
  for (int i = 0; i < 18; ++i) expected *= 6;
  EXPECT_EQ(solve_iso(triangles, triangles, options).count, expected.text());
}

// Larger than brute force allows, so that there are free vertices and symmetry among them.
TEST(ConstrainedIso, CountsWhatAListingOfAllLetsThrough) {
  Random random(1);
  const std::vector<Graph> graphs = {torus(4, 4), disjoint_union({cycle(4), cycle(4), star(2)}), multipede(1, 6, 2),
                                     disjoint_union({cycle(3), torus(3, 3), cycle(3)})};
  for (int round = 0; round < 60 && !HasFailure(); ++round) {
    const Graph& graph = graphs[round % graphs.size()];
    const Graph copy = shuffled(random, graph);
    const int n = graph.vertex_count();
    const std::array scope{random.below(n), random.below(n), random.below(n)};
    const int most = random.below(2 * n);
    IsoOptions options{{.search = random.chance(0.5) ? "auto" : "dfs"}, {.all = true}};
    options.mirror = options.ordered = round % graphs.size() != 2 && random.chance(0.4);
    int expected = 0;
    options.on_solution = [&](const Mapping& mapping) {
      expected += mapping[scope[0]].second + mapping[scope[1]].second + mapping[scope[2]].second <= most ? 1 : 0;
      return true;
    };
    solve_iso(graph, copy, options);
    options.on_solution = {};
    if (random.chance(0.5)) {
      options.constraints.conditions = {
          {{scope.begin(), scope.end()}, [=](auto images) { return images[0] + images[1] + images[2] <= most; }}};
    } else {
      options.extension = gecode_extension([=](const Gecode::Home& home, const Gecode::IntVarArgs& images) {
        Gecode::linear(home, Gecode::IntVarArgs{images[scope[0]], images[scope[1]], images[scope[2]]}, Gecode::IRT_LQ,
                       most);
      });
    }
    options.enumeration = {.count = true};
    EXPECT_EQ(solve_iso(graph, copy, options).count, std::to_string(expected)) << round;
    options.enumeration = {};
    EXPECT_EQ(solve_iso(graph, copy, options).mapping.has_value(), expected > 0) << round;
  }
}

// The number of solutions and of nodes when Gecode takes the vertices as they come.
std::pair<int, std::uint64_t> search_in_order(UserSpace& space, int most_solutions) {
  Gecode::branch(space, space.images, Gecode::INT_VAR_NONE(), Gecode::INT_VAL_MIN());
  Gecode::Search::NodeStop stop(100000);
  Gecode::Search::Options options;
  options.stop = &stop;
  Gecode::DFS<UserSpace> engine(&space, options);
  int solutions = 0;
  while (solutions < most_solutions && std::unique_ptr<UserSpace>(engine.next())) ++solutions;
  return {solutions, engine.statistics().node};
}

TEST(ConstrainedIso, NeedsNoSpecialBranchingInAUsersSpace) {
  Random random(2);
  const Graph first = shuffled(random, torus(6, 7));
  const Graph second = shuffled(random, first);
  UserSpace plain(42, 0, 41);
  isomorphism(plain, first, second, plain.images);
  EXPECT_EQ(search_in_order(plain, 1000), std::pair(168, std::uint64_t{2 * 168 - 1}));
  UserSpace ordered(42, 0, 41);
  ordered_isomorphism(ordered, first, second, ordered.images, {.mirror = true});
  const auto [solutions, nodes] = search_in_order(ordered, 1000);
  EXPECT_EQ(solutions, 168);
  EXPECT_LT(nodes, 4 * 42 * 42 * 2);

  const Graph rigid = multipede(2, 120, 4);
  UserSpace hard(rigid.vertex_count(), 0, rigid.vertex_count() - 1);
  isomorphism(hard, shuffled(random, rigid), rigid, hard.images);
  EXPECT_EQ(search_in_order(hard, 1).first, 1);
}

}  // namespace
}  // namespace graphmatch::testing

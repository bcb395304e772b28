#include <graphmatch/search/strategy.hpp>
#include <graphmatch/search/sub.hpp>
#include <graphmatch/support/errors.hpp>
#include <graphmatch/tests/search/open_core/problems.hpp>

#include <gmock/gmock.h>

#include <set>

namespace graphmatch::testing {
namespace {

std::vector<Mapping> edges_in_a_triangle(const Options& options) {
  std::vector<Mapping> found;
  SubOptions sub;
  static_cast<Options&>(sub) = options;
  sub.enumeration.all = true;
  sub.on_solution = [&](const Mapping& mapping) { return found.push_back(mapping), true; };
  solve_sub(graph_of("a-b"), graph_of("x-y y-z z-x"), sub);
  return found;
}

TEST(Strategies, RegisteredOrdersDecideTheOrderOfSolutions) {
  register_variable_order("test-last", [](const DomainView&, std::span<const Vertex> open) { return open.back(); });
  register_value_order("test-falling",
                       [](const DomainView&, Vertex, std::span<Vertex> images) { std::ranges::reverse(images); });
  const std::vector<Mapping> expected{{{0, 1}, {1, 2}}, {{0, 0}, {1, 2}}, {{0, 2}, {1, 1}},
                                      {{0, 0}, {1, 1}}, {{0, 2}, {1, 0}}, {{0, 1}, {1, 0}}};
  EXPECT_EQ(edges_in_a_triangle({.variable_order = "test-last", .value_order = "test-falling"}), expected);
  register_strategy("test-backwards", {.variable_order = find_variable_order("test-last"),
                                       .value_order = find_value_order("test-falling")});
  EXPECT_EQ(edges_in_a_triangle({.search = "test-backwards"}), expected);
  EXPECT_THROW(register_strategy("test-backwards", {}), UsageError);
  EXPECT_THROW(register_strategy("tabu", {}), UsageError);
  EXPECT_THROW(edges_in_a_triangle({.value_order = "test-unknown"}), UsageError);
}

TEST(Strategies, AnOrderThatBreaksItsContractIsRefused) {
  register_variable_order("test-outside", [](const DomainView&, std::span<const Vertex>) { return 7; });
  register_value_order("test-repeats",
                       [](const DomainView&, Vertex, std::span<Vertex> images) { std::ranges::fill(images, 0); });
  EXPECT_THROW(edges_in_a_triangle({.variable_order = "test-outside"}), UsageError);
  EXPECT_THROW(edges_in_a_triangle({.value_order = "test-repeats"}), UsageError);
}

TEST(Strategies, AnEngineThatDropsNodesProvesNothing) {
  register_strategy("test-dive", {.engine = [](std::unique_ptr<SearchNode> node) {
                      while (node) node = node->next_child();
                    }});
  SubOptions options;
  options.search = "test-dive";
  options.enumeration.count = true;
  const Result result = solve_sub(graph_of("a-b"), graph_of("x-y y-z z-x"), options);
  EXPECT_EQ(result.status, Status::unknown);
  EXPECT_EQ(result.count, "2");
}

TEST(Strategies, AllOptimaAreThoseOfBruteForce) {
  Random random(1);
  for (const Problem& problem : all_problems()) {
    for (int trial = 0; trial < 6 && problem.direction != 0; ++trial) {
      const Graphs graphs = problem.draw(random);
      std::map<int, std::set<Values>> by_score;
      for (const auto& [values, score] : problem.solutions(graphs)) by_score[problem.direction * score].insert(values);
      std::set<Values> found;
      Options options{.search = std::array{"auto", "dfs", "astar"}[trial % 3], .all_optima = true};
      options.on_solution = [&](const Mapping& mapping) {
        return found.insert(problem.values_of(graphs, mapping)).second;
      };
      const Result result = problem.solve(graphs, options);
      SCOPED_TRACE(problem.name + ", " + options.search + ": " + words_of(graphs.first) + " and " +
                   words_of(graphs.second));
      EXPECT_EQ(result.status, Status::optimal);
      EXPECT_EQ(found, by_score.rbegin()->second);
    }
  }
}

// What becomes of an option: 'h' if it is honoured, 'w' if it gets a warning, and 'r' if it is refused.
char fate(const Problem& problem, const Graphs& graphs, const Options& options) {
  try {
    return problem.solve(graphs, options).warnings.empty() ? 'h' : 'w';
  } catch (const UsageError&) {
    return 'r';
  }
}

TEST(Strategies, EachOptionIsHonouredRefusedOrWarnedOf) {
  // The columns are no option, restarts, threads, a variable order and a value order.
  const std::map<std::string_view, std::string> table{
      {"auto", "hwhhh"},   {"dfs", "hwhhh"},  {"ullmann", "hwhrr"},    {"astar", "hwwhh"},
      {"greedy", "hhwrr"}, {"tabu", "hhwrr"}, {"greedy-dfs", "hhwrr"}, {"descent", "hhwrr"}};
  const Graphs graphs{graph_of("a-b:1 b-c:1"), graph_of("x-y:1 y-z:1")};
  for (const Problem& problem : all_problems()) {
    for (const internal::Strategy& strategy : problem.strategies) {
      const std::string search(strategy.name);
      const std::string fates{fate(problem, graphs, {.search = search}),
                              fate(problem, graphs, {.search = search, .restarts = 1}),
                              fate(problem, graphs, {.search = search, .threads = 2}),
                              fate(problem, graphs, {.search = search, .variable_order = "input"}),
                              fate(problem, graphs, {.search = search, .value_order = "input"})};
      EXPECT_EQ(fates, table.at(strategy.name)) << problem.name << ", " << search;
    }
  }
}

}  // namespace
}  // namespace graphmatch::testing

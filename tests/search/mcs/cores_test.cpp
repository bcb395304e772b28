#include <graphmatch/model/mcs/check.hpp>
#include <graphmatch/model/mcs/class_model.hpp>
#include <graphmatch/search/engines/engines.hpp>
#include <graphmatch/search/mcs.hpp>
#include <graphmatch/search/mcs/cores/core_search.hpp>
#include <graphmatch/tests/common/graphs.hpp>
#include <graphmatch/tests/search/iso/families.hpp>

#include <gtest/gtest.h>

// In `auto` the search for cores only joins long searches, so here it runs alone. The reference is `dfs`, which other
// tests compare with brute force.
namespace graphmatch::testing::cores_test {
namespace {

using namespace internal;

// Empty if the search does not suit the graphs.
template <int Words>
std::optional<Result> search_cores(const Graph& first, const Graph& second, const McsOptions& options) {
  const GraphPair graphs(first, second, options.comparison, LabelRule::equal);
  const auto check = [&](const Mapping& mapping) { return check_mcs(graphs, mapping, {}); };
  Run run(graphs, options, {.check = check, .optimise = true});
  mcs::ClassModel<Words> model(graphs, {}, run);
  if (!mcs::CoreSearch<Words>::suits(model.tools().graphs)) return std::nullopt;
  return run.perform([&] {
    const SpacePointer root = constrained_space(model, run);
    if (!propagate_root(*root, run)) return run.exhausted();
    const mcs::Node<Words>& node = static_cast<const mcs::ClassState<Words>&>(root->state()).node;
    run.offer(root->state().mapping());
    mcs::CoreSearch<Words> search(model.tools().graphs, node);
    while (!search.finished() && !run.stopped()) search.advance(run, 1000);
  });
}

TEST(McsCores, ProveTheOptimumOrATrueBound) {
  Random random(1);
  int proved = 0;
  for (int round = 0; round < 400; ++round) {
    const GraphKind kind{.loops = random.chance(0.2), .vertex_labels = random.chance(0.3), .density = random.real()};
    const Graph first = random_graph(random, random.between(0, 10), kind);
    const Graph second = random_graph(random, random.between(0, 12), random.chance(0.8) ? kind : random_kind(random));
    McsOptions options;
    options.search = "dfs";
    if (random.chance(0.2)) options.comparison.labels = LabelRule::subset;
    if (random.chance(0.3)) options.constraints = random_constraints(random, first, second);
    const Result expected = solve_mcs(first, second, options);
    const auto search = std::array{search_cores<1>, search_cores<2>, search_cores<8>}[round % 3];
    const std::optional<Result> result = search(first, second, options);
    if (!result) continue;
    SCOPED_TRACE(words_of(first) + " and " + words_of(second));
    ASSERT_TRUE(result->answered() || !options.constraints.empty());
    if (result->answered()) {
      ASSERT_EQ(result->objective, expected.objective);
      ++proved;
    } else if (expected.objective) {
      ASSERT_GE(result->bound, expected.objective);
    }
  }
  EXPECT_GT(proved, 250);
}

// No cycle fits in a path, whichever way the rest is mapped.
TEST(McsCores, RefuteEachObstacleOnce) {
  const Graph triangles = families::disjoint_union(std::vector(12, families::cycle(3)));
  const Graph path = families::from_rule(120, [](Vertex u, Vertex v) { return std::abs(u - v) == 1; });
  const Result result = search_cores<2>(triangles, path, {}).value();
  EXPECT_EQ(result.status, Status::optimal);
  EXPECT_EQ(result.objective, 24);
  EXPECT_LT(result.stats.nodes, 20'000);
}

}  // namespace
}  // namespace graphmatch::testing::cores_test

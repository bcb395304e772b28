#include <graphmatch/instances/builder.hpp>
#include <graphmatch/model/iso/partition_model.hpp>
#include <graphmatch/model/iso/relaxation.hpp>
#include <graphmatch/propagators/iso/linear_system.hpp>
#include <graphmatch/search/engines/engines.hpp>
#include <graphmatch/search/iso.hpp>
#include <graphmatch/tests/common/graphs.hpp>
#include <graphmatch/tests/search/iso/families.hpp>

#include <gtest/gtest.h>

namespace graphmatch::testing {
namespace {

using namespace internal;

TEST(Parity, EliminationAgreesWithTryingAllValues) {
  constexpr int unknowns = 7;
  constexpr int spacing = 21;  // so that rows take several words
  Random random(1);
  for (int round = 0; round < 300; ++round) {
    iso::LinearSystem system(unknowns * spacing);
    std::vector<unsigned> solutions;
    for (unsigned values = 0; values < 1U << unknowns; ++values) solutions.push_back(values);
    for (int left = random.below(9); left > 0 && !solutions.empty(); --left) {
      const bits::Word equation = random.between(1, (1 << unknowns) - 1);
      const bool sum = random.chance(0.5);
      std::vector<int> variables;
      bits::for_each(&equation, 1, [&](int bit) { variables.push_back(bit * spacing); });
      std::erase_if(solutions, [&](unsigned values) { return (std::popcount(values & equation) % 2 == 1) != sum; });
      ASSERT_EQ(system.add(variables, sum), !solutions.empty());
    }
    if (solutions.empty()) continue;
    system.solve();
    unsigned found = 0;
    for (int bit = 0; bit < unknowns; ++bit) {
      found |= system.value(bit * spacing) ? 1U << bit : 0;
      const auto agrees = [&](unsigned values) { return ((values ^ solutions[0]) >> bit & 1) == 0; };
      ASSERT_EQ(system.is_determined(bit * spacing), std::ranges::all_of(solutions, agrees));
    }
    ASSERT_TRUE(std::ranges::binary_search(solutions, found));
  }
}

// Each unknown gets a label of its own. At times its edges become arcs, or are told from non-edges only by labels.
Graph disguised(const Graph& multipede, int unknowns, int style) {
  GraphBuilder builder;
  builder.add_numbered_vertices(multipede.vertex_count());
  if (style >= 2) builder.set_directed();
  for (Vertex v = 0; v < 2 * unknowns; ++v) {
    builder.add_vertex_label(v, std::to_string(v / 2));
    for (const Vertex w : multipede.out(v)) {
      style < 2 ? builder.add_edge(v, w) : builder.add_arc(w, v);
      if (style == 1) builder.add_edge_label(builder.add_edge(v ^ 1, w), "no");
      if (style == 3) builder.add_arc(v ^ 1, w);
    }
  }
  return builder.build();
}

TEST(Parity, LosesNoIsomorphismAndLeavesNoFailure) {
  constexpr int unknowns = 9;
  Random random(2);
  for (int round = 0; round < 120; ++round) {
    const int uses = random.between(2, 4);
    const Graph first = disguised(families::multipede(round, unknowns, uses), unknowns, round % 4);
    const Graph second =
        shuffled(random, disguised(families::multipede(round, unknowns, uses, random.below(3)), unknowns, round % 4));
    const GraphPair graphs(first, second, {}, LabelRule::equal);
    const auto count = [&](const Enumeration& wanted) {
      const Options options;
      internal::Run run(graphs, options, {.check = [](const Mapping&) { return 0.0; }, .enumeration = wanted});
      iso::PartitionModel model(graphs, run);
      MatchSpace root(model);
      if (root.status() == Gecode::SS_FAILED) return std::pair(std::string("0"), std::uint64_t{0});
      const Result result = run.perform(
          [&] { search_depth_first(iso::relaxation_of(iso::partition_state(root), iso::Invariants::none, 0), run); });
      return std::pair(result.count.value(), model.problem().failures());
    };
    // The subgraph model knows nothing of parity.
    IsoOptions options{{.search = "dfs"}, {.count = true}};
    options.comparison.vertices = [](Vertex, Vertex) { return true; };
    const std::string expected = solve_iso(first, second, options).count.value();
    ASSERT_EQ(count({.all = true}).first, expected) << round;
    ASSERT_LE(count({.limit = 1}).second, expected == "0" ? 1 : 0) << round;
  }
}

}  // namespace
}  // namespace graphmatch::testing

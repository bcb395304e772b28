#include <graphmatch/instances/builder.hpp>
#include <graphmatch/model/iso/partition_model.hpp>
#include <graphmatch/model/iso/relaxation.hpp>
#include <graphmatch/propagators/iso/linear_system.hpp>
#include <graphmatch/search/engines/engines.hpp>
#include <graphmatch/search/iso.hpp>
#include <graphmatch/tests/common/graphs.hpp>
#include <graphmatch/tests/search/iso/families.hpp>

#include <gtest/gtest.h>

#include <numeric>

namespace graphmatch::testing {
namespace {

using namespace internal;

TEST(Parity, EliminationAgreesWithTryingAllValues) {
  constexpr int unknowns = 7;
  constexpr int spacing = 21;  // so that rows take several words
  Random random(1);
  for (int round = 0; round < 300; ++round) {
    iso::LinearSystem system(unknowns * spacing);
    std::vector<unsigned> solutions(1U << unknowns);
    std::iota(solutions.begin(), solutions.end(), 0);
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

// Gadgets that are no equations: any rows of values for four unknowns, with their complements, and at times with twins.
// In the second graph some gadgets have some of their unknowns flipped.
std::pair<Graph, Graph> random_gadgets(Random& random) {
  constexpr int unknowns = 6;
  constexpr int width = 4;
  std::array<GraphBuilder, 2> builders;
  for (GraphBuilder& builder : builders) {
    builder.add_numbered_vertices(2 * unknowns);
    for (Vertex v = 0; v < 2 * unknowns; ++v) builder.add_vertex_label(v, std::to_string(v / 2));
  }
  std::vector<int> chosen{0, 1, 2, 3, 4, 5};
  for (int gadget = random.between(1, 3); gadget > 0; --gadget) {
    random.shuffle(chosen);
    const std::array flips{0, random.chance(0.6) ? random.below(1 << width) : 0};
    const int period = random.below(1 << width);
    for (int left = random.between(1, 2); left > 0; --left) {
      const int row = random.below(1 << width);
      for (const int values : {row, ~row, row ^ period, ~row ^ period}) {
        for (int side = 0; side < 2; ++side) {
          const Vertex v = builders[side].add_vertex(std::to_string(builders[side].vertex_count()));
          builders[side].add_vertex_label(v, std::to_string(unknowns + gadget));
          for (int k = 0; k < width; ++k) builders[side].add_edge(v, 2 * chosen[k] + ((values ^ flips[side]) >> k & 1));
        }
      }
    }
  }
  return {builders[0].build(), shuffled(random, builders[1].build())};
}

// The number of solutions, and of failures, when parity runs from the start.
std::pair<std::string, std::uint64_t> search_with_parity(const Graph& first, const Graph& second, std::uint64_t limit) {
  const GraphPair graphs(first, second, {}, LabelRule::equal);
  const Options options;
  Run run(graphs, options, {.check = [](const Mapping&) { return 0.0; }, .enumeration = {.limit = limit}});
  iso::PartitionModel model(graphs, run);
  MatchSpace root(model);
  if (root.status() == Gecode::SS_FAILED) return {"0", 0};
  const Result result = run.perform(
      [&] { search_depth_first(iso::relaxation_of(iso::partition_state(root), iso::Invariants::none, 0), run); });
  return {result.count.value(), model.problem().failures()};
}

constexpr std::uint64_t most_solutions = 300;

// The predicate calls for the subgraph model, which knows nothing of parity.
std::string count_without_parity(const Graph& first, const Graph& second) {
  IsoOptions options{{.search = "dfs"}, {.count = true, .limit = most_solutions}};
  options.comparison.vertices = [](Vertex, Vertex) { return true; };
  return solve_iso(first, second, options).count.value();
}

TEST(Parity, LosesNoIsomorphismAndLeavesNoFailure) {
  constexpr int unknowns = 9;
  Random random(2);
  for (int round = 0; round < 120; ++round) {
    const int uses = random.between(2, 4);
    const Graph first = disguised(families::multipede(round, unknowns, uses), unknowns, round % 4);
    const Graph second =
        shuffled(random, disguised(families::multipede(round, unknowns, uses, random.below(3)), unknowns, round % 4));
    const std::string expected = count_without_parity(first, second);
    ASSERT_EQ(search_with_parity(first, second, most_solutions).first, expected) << round;
    ASSERT_LE(search_with_parity(first, second, 1).second, expected == "0" ? 1 : 0) << round;
  }
}

TEST(Parity, FindsTheEquationsOfAnyGadget) {
  Random random(3);
  for (int round = 0; round < 150; ++round) {
    const auto [first, second] = random_gadgets(random);
    ASSERT_EQ(search_with_parity(first, second, most_solutions).first, count_without_parity(first, second)) << round;
  }
}

}  // namespace
}  // namespace graphmatch::testing

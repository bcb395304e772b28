#include <graphmatch/instances/builder.hpp>
#include <graphmatch/model/constraints.hpp>
#include <graphmatch/search/qap/goals.hpp>
#include <graphmatch/search/sim/goal.hpp>
#include <graphmatch/tests/common/brute_force.hpp>
#include <graphmatch/tests/common/graphs.hpp>

#include <gecode/search.hh>
#include <gtest/gtest.h>

#include <set>

// A limit on the objective's variable makes the bounds filter. They must keep exactly the mappings within it.
namespace graphmatch::testing::posted {
namespace {

struct OwnSpace final : Gecode::Space {
  OwnSpace(int size, int low, int high) : variables(*this, size, -1, 9), objective(*this, low, high) {}
  OwnSpace(OwnSpace& other) : Space(other) {
    variables.update(*this, other.variables);
    objective.update(*this, other.objective);
  }
  Gecode::Space* copy() override { return new OwnSpace(*this); }

  std::multiset<double> objectives() {
    Gecode::branch(*this, variables, Gecode::INT_VAR_SIZE_MIN(), Gecode::INT_VAL_SPLIT_MAX());
    std::multiset<double> found;
    Gecode::DFS<OwnSpace> search(this);
    while (const std::unique_ptr<OwnSpace> solution{search.next()}) found.insert(solution->objective.val());
    return found;
  }

  Gecode::IntVarArray variables;
  Gecode::IntVar objective;
};

// The costs that are at most one above the least.
std::multiset<double> low_costs(const Graph& first, const Graph& second, Functions kind, const internal::Goal& goal) {
  std::multiset<double> costs;
  for_each_mapping(first, second, kind, [&](const Mapping& mapping) { costs.insert(-goal.check(mapping)); });
  costs.erase(costs.upper_bound(*costs.begin() + 1), costs.end());
  return costs;
}

TEST(Posted, EditCostKeepsTheMappingsWithinALimit) {
  Random random(1);
  for (int trial = 0; trial < 60; ++trial) {
    const auto [first, second] = random_multigraph_pair(random, 4, 4);
    const GedOptions options;
    const auto costs =
        low_costs(first, second, Functions::partial_injective, internal::ged_goal(first, second, options));
    OwnSpace space(first.vertex_count(), 0, static_cast<int>(*costs.rbegin()));
    edit_cost(space, first, second, space.variables, space.objective);
    ASSERT_EQ(space.objectives(), costs) << words_of(first) << " | " << words_of(second);
  }
}

TEST(Posted, WeightDifferenceKeepsTheBijectionsWithinALimit) {
  Random random(2);
  for (int trial = 0; trial < 60; ++trial) {
    const auto draw = [&] {
      const Graph graph = random_graph(random, trial % 6, {.directed = trial % 4 == 0, .parallel_edges = true});
      GraphBuilder builder(graph);
      for (Edge e = 0; e < graph.edge_count(); ++e) {
        builder.set_edge_attribute(e, "weight", {std::to_string(random.between(-1, 2))});
      }
      return builder.build(Repeats::keep);
    };
    const Graph first = draw();
    const Graph second = draw();
    const WeightedOptions options;
    const auto costs = low_costs(first, second, Functions::injective, internal::weighted_goal(first, second, options));
    OwnSpace space(first.vertex_count(), 0, static_cast<int>(*costs.rbegin()));
    weight_difference(space, first, second, space.variables, space.objective);
    ASSERT_EQ(space.objectives(), costs) << trial;
  }
}

TEST(Posted, SimilarityScoreKeepsTheRelationsWithinALimit) {
  Random random(3);
  for (int trial = 0; trial < 40; ++trial) {
    const auto [first, second] = random_multigraph_pair(random, 3, 3);
    const internal::Goal goal = internal::sim_goal(first, second, {});
    const int columns = second.vertex_count();
    const int pairs = first.vertex_count() * columns;
    std::multiset<double> scores;
    for (int set = 0; set < 1 << pairs; ++set) {
      Mapping mapping;
      for (int i = 0; i < pairs; ++i) {
        if ((set >> i & 1) != 0) mapping.push_back({i / columns, i % columns});
      }
      scores.insert(goal.check(mapping));
    }
    scores.erase(scores.begin(), scores.lower_bound(*scores.rbegin() - 1));
    OwnSpace space(pairs, static_cast<int>(*scores.begin()), 1000);
    similarity_score(space, first, second, space.variables, space.objective);
    ASSERT_EQ(space.objectives(), scores) << words_of(first) << " | " << words_of(second);
  }
}

}  // namespace
}  // namespace graphmatch::testing::posted

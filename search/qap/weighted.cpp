#include <graphmatch/model/iso/check.hpp>
#include <graphmatch/model/iso/ordered_model.hpp>
#include <graphmatch/model/qap/model.hpp>
#include <graphmatch/model/weighted/check.hpp>
#include <graphmatch/model/weighted/objective.hpp>
#include <graphmatch/search/engines/registry.hpp>
#include <graphmatch/search/qap/goals.hpp>
#include <graphmatch/search/run/run.hpp>
#include <graphmatch/search/weighted.hpp>

namespace graphmatch {
namespace internal {
namespace {

iso::OrderedCosts ordered_costs(const GraphPair& graphs, const Weights& weights) {
  const Graph& first = graphs.first();
  return {.vertex = [&](Vertex a,
                        Vertex x) { return weights.cost(weights.first().vertices[a], weights.second().vertices[x]); },
          .edge =
              [&](Edge e, Edge f) {
                if (!graphs.has_bundles()) return weights.cost(weights.first().edges[e], weights.second().edges[f]);
                const auto [a, b] = first.ends(e);
                const auto [x, y] = graphs.second().ends(f);
                return weights.place_cost(graphs.first_edges_between(a, b), graphs.second_edges_between(x, y));
              },
          .base = (edge_places(first) - first.edge_count()) * weights.cost(0, 0)};
}

struct WeightedProblem {
  WeightedProblem(const Graph& first, const Graph& second, const WeightedOptions& options)
      : graphs(first, second, options.comparison, LabelRule::ignore,
               options.ordered ? ParallelEdges::bijection : ParallelEdges::injection),
        weights(graphs, options.weighting),
        mirror(options.mirror) {
    validate_mirror(options.ordered, mirror);
    if (options.ordered) rotations = {{graphs.first(), "the first graph"}, {graphs.second(), "the second graph"}};
  }

  double score(const Mapping& mapping) const {
    if (!rotations.empty()) check_cyclic_orders(rotations[0], rotations[1], check_isomorphism(graphs, mapping), mirror);
    return -check_weighted(graphs, weights, mapping);
  }

  GraphPair graphs;
  Weights weights;
  bool mirror;
  std::vector<Rotation> rotations;  // of both graphs, if they are ordered
};

Goal goal_of(const std::shared_ptr<const WeightedProblem>& problem) {
  return {
      .check = [problem](const Mapping& mapping) { return problem->score(mapping); }, .optimise = true, .scale = -1};
}

}  // namespace

Goal weighted_goal(const Graph& first, const Graph& second, const WeightedOptions& options) {
  return goal_of(std::make_shared<WeightedProblem>(first, second, options));
}

}  // namespace internal

Result solve_weighted(const Graph& first, const Graph& second, const WeightedOptions& options) {
  using namespace internal;
  const Strategy& strategy = find_strategy(weighted_strategies(), options.search);
  const auto problem = std::make_shared<const WeightedProblem>(first, second, options);
  const GraphPair& graphs = problem->graphs;
  Run run(graphs, options, goal_of(problem));
  return run.perform([&] {
    if (options.ordered) {
      iso::OrderedModel model(graphs, run, options.mirror, ordered_costs(graphs, problem->weights));
      return strategy.search(model, run);
    }
    qap::QapModel model(weighted_objective(graphs, problem->weights), run);
    strategy.search(model, run);
  });
}

}  // namespace graphmatch

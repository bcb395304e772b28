#include <graphmatch/model/iso/check.hpp>
#include <graphmatch/model/iso/ordered_model.hpp>
#include <graphmatch/model/qap/model.hpp>
#include <graphmatch/model/weighted/check.hpp>
#include <graphmatch/model/weighted/objective.hpp>
#include <graphmatch/search/engines/registry.hpp>
#include <graphmatch/search/run/run.hpp>
#include <graphmatch/search/weighted.hpp>

namespace graphmatch {
namespace {

internal::iso::OrderedCosts ordered_costs(const internal::GraphPair& graphs, const internal::Weights& weights) {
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
          .base = (internal::edge_places(first) - first.edge_count()) * weights.cost(0, 0)};
}

}  // namespace

Result solve_weighted(const Graph& first, const Graph& second, const WeightedOptions& options) {
  using namespace internal;
  const Strategy& strategy = find_strategy(weighted_strategies(), options.search);
  validate_mirror(options.ordered, options.mirror);
  const GraphPair graphs(first, second, options.comparison, LabelRule::ignore,
                         options.ordered ? ParallelEdges::bijection : ParallelEdges::injection);
  const Weights weights(graphs, options.weighting);
  std::optional<iso::OrderedModel> ordered;
  const auto check = [&](const Mapping& mapping) {
    if (ordered) {
      const iso::OrderedProblem& problem = ordered->problem();
      check_cyclic_orders(problem.first(), problem.second(), check_isomorphism(graphs, mapping), options.mirror);
    }
    return -check_weighted(graphs, weights, mapping);
  };
  Run run(graphs, options, {.check = check, .optimise = true, .scale = -1});
  if (options.ordered) ordered.emplace(graphs, run, options.mirror, ordered_costs(graphs, weights));
  return run.perform([&] {
    if (ordered) return strategy.search(*ordered, run);
    qap::QapModel model(weighted_objective(graphs, weights), run);
    strategy.search(model, run);
  });
}

}  // namespace graphmatch

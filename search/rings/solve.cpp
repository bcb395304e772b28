#include <graphmatch/model/rings/check.hpp>
#include <graphmatch/model/rings/model.hpp>
#include <graphmatch/search/engines/engines.hpp>
#include <graphmatch/search/engines/registry.hpp>
#include <graphmatch/search/rings/solve.hpp>

namespace graphmatch::internal::rings {
namespace {

std::shared_ptr<const RingChecker> checker_of(const Graph& first, const Graph& second, const McsOptions& options) {
  return std::make_shared<const RingChecker>(first, second, options.comparison,
                                             McsVariant{options.connected, options.edges},
                                             RingRules{options.ring_matches_ring, options.complete_rings});
}

Goal goal_with(std::shared_ptr<const RingChecker> checker, std::optional<int> min_size) {
  Goal goal{.check = [checker = std::move(checker)](const Mapping& mapping) { return checker->check(mapping); },
            .optimise = true};
  if (min_size) goal.must_beat = *min_size - 1.0;
  return goal;
}

// Under the labels alone the faster models apply. That bounds the optimum, and most often meets it, since the labels
// leave a ring little to match but the whole of another.
void solve_relaxation(const RingLabels& labelled, const McsOptions& options, const RingChecker& checker, Run& run) {
  McsOptions relaxed;
  relaxed.connected = options.connected;
  relaxed.edges = options.edges;
  relaxed.min_size = options.min_size;
  relaxed.comparison = options.comparison;
  relaxed.comparison.labels = labelled.rule;
  relaxed.constraints = options.constraints;
  relaxed.cancellation = &run.cancellation();
  relaxed.memory_limit = options.memory_limit;
  relaxed.threads = options.threads;
  relaxed.seed = options.seed;
  relaxed.on_solution = [&](const Mapping& mapping) {
    run.offer(checker.trimmed(mapping));
    return true;
  };
  const Result result = solve_mcs(labelled.graphs[0], labelled.graphs[1], relaxed);
  run.add_nodes(result.stats.nodes);
  if (result.status == Status::unsatisfiable) run.exhausted();
  if (result.bound) run.prove_bound(*result.bound);
}

Result solve_with_complete_rings(const Graph& first, const Graph& second, const RingLabels& labelled,
                                 const McsOptions& options) {
  const Strategy& strategy = find_strategy(mcs_strategies(), options.search);
  Comparison comparison = options.comparison;
  comparison.labels = labelled.rule;
  const GraphPair graphs(labelled.graphs[0], labelled.graphs[1], comparison, LabelRule::equal,
                         ParallelEdges::bijection);
  const auto checker = checker_of(first, second, options);
  Goal goal = goal_with(checker, options.min_size);
  // Local search knows nothing of rings, so its mappings must pass the propagators.
  goal.constrained = options.search != "auto" && options.search != "dfs";
  Run run(graphs, options, std::move(goal));
  return run.perform([&] {
    CompleteRingsModel model(graphs, {options.connected, options.edges}, run);
    if (options.search != "auto" || !options.variable_order.empty() || !options.value_order.empty())
      return strategy.search(model, run);
    if (!propagate_root(*constrained_space(model, run), run)) return run.exhausted();
    const bool has_other_objective = run.rules() != nullptr && run.rules()->direction() != 0;
    if (!has_other_objective) solve_relaxation(labelled, options, *checker, run);
    if (!run.stopped()) find_strategy(mcs_strategies(), "dfs").search(model, run);
  });
}

}  // namespace

Result solve(const Graph& first, const Graph& second, const McsOptions& options) {
  if (options.search == "expansion") throw UsageError("expansion does not go with rules for rings");
  const RingLabels labelled(first, second, options.comparison.labels,
                            {options.ring_matches_ring, options.complete_rings});
  if (options.complete_rings) return solve_with_complete_rings(first, second, labelled, options);
  McsOptions plain = options;
  plain.ring_matches_ring = false;
  plain.comparison.labels = labelled.rule;
  Result result = solve_mcs(labelled.graphs[0], labelled.graphs[1], plain);
  if (result.mapping) checker_of(first, second, options)->check(*result.mapping);
  return result;
}

Goal goal_of(const Graph& first, const Graph& second, const McsOptions& options) {
  return goal_with(checker_of(first, second, options), options.min_size);
}

CommonCore core_of(const Graph& first, const Graph& second, const Mapping& mapping, const McsOptions& options) {
  CommonCore core{.occurrences = {{.graph = 0}, {.graph = 1}},
                  .keeps_ring_vertices = options.ring_matches_ring,
                  .keeps_ring_edges = has_rules(options)};
  std::vector<Vertex> places(first.vertex_count());
  for (const auto& [a, x] : mapping) {
    places[a] = core.vertex_count++;
    core.occurrences[0].images.push_back(a);
    core.occurrences[1].images.push_back(x);
  }
  for (const auto& [a, b] : checker_of(first, second, options)->common(mapping))
    core.edges.push_back({places[a], places[b]});
  return core;
}

}  // namespace graphmatch::internal::rings

#include <graphmatch/heuristics/branching/order_brancher.hpp>
#include <graphmatch/heuristics/expansion/orders.hpp>
#include <graphmatch/heuristics/scorers/scorers.hpp>
#include <graphmatch/instances/graph/dag.hpp>
#include <graphmatch/model/mcs/check.hpp>
#include <graphmatch/model/mcs/model.hpp>
#include <graphmatch/search/expansion/solve.hpp>
#include <graphmatch/search/expansion/walk.hpp>
#include <graphmatch/search/local/engine.hpp>

namespace graphmatch {
namespace internal {
namespace {

GraphPair acyclic_pair(const Graph& first, const Graph& second, const Comparison& comparison) {
  require_acyclic(first, "the first graph");
  require_acyclic(second, "the second graph");
  return {first, second, comparison, LabelRule::equal, ParallelEdges::bijection};
}

local::Effort expansion_effort(const Options& options, const Expansion& parts) {
  // Further seeds are far, and seldom grow into more.
  constexpr std::uint64_t usual_restarts = 30;
  constexpr std::uint64_t usual_candidates = 10'000'000;  // about a second
  const bool forks = parts.conflicts == Expansion::Conflicts::fork;
  const bool user_sets_end = forks ? options.time_limit && !parts.exhaustive : options.restarts.has_value();
  return {.restarts = options.restarts.value_or(usual_restarts),
          .moves = user_sets_end ? local::Effort::unlimited : usual_candidates};
}

void expand_seeds(McsModel& model, const Expansion& parts, const expansion::Measures& measures, Run& run) {
  const SpacePointer root = local::propagated_root(model, run);
  if (!root) return;
  run.prove_bound(root->state().score_bound());
  // An expansion may pass through subgraphs that are not connected.
  local::Position position(common_subgraph_scorer(model.graphs(), true, false), &root->state(), run);
  expansion::ExpansionWalk walk(model.graphs().unbundled(), parts, measures, model.variant().connected, position,
                                expansion_effort(run.options(), parts));
  local::follow_walk(walk, root.get(), &model, run);
}

void expand_every_mapping(McsModel& model, const expansion::Measures& measures, Run& run) {
  const GraphPair& graphs = model.graphs().unbundled();
  const Orders orders{expansion::nearest_candidate_order(graphs, measures),
                      expansion::nearest_image_order(graphs, measures)};
  SpacePointer root = constrained_space(model, run);
  branch_in_order(*root, root->state(), graphs, orders);
  search_depth_first(std::move(root), run, {.parallel = false});
}

void expand(McsModel& model, const Expansion& parts, Run& run) {
  const expansion::Measures measures(model.graphs().unbundled(), parts, run.cancellation());
  expand_seeds(model, parts, measures, run);
  if (parts.exhaustive && !run.stopped()) expand_every_mapping(model, measures, run);
}

}  // namespace

void expansion_strategy(Model& model, Run& run) { expand(static_cast<McsModel&>(model), {}, run); }

Result solve_by_expansion(const Graph& first, const Graph& second, const Options& options, const Expansion& parts,
                          bool connected) {
  const GraphPair graphs = acyclic_pair(first, second, options.comparison);
  const McsVariant variant{.connected = connected, .edges = true};
  // Pinned pairs may leave an expansion unconnected, which only the model can tell.
  Run run(graphs, options,
          {.check = [&](const Mapping& mapping) { return check_mcs(graphs, mapping, variant); },
           .optimise = true,
           .constrained = connected && (!options.constraints.empty() || options.extension)});
  return run.perform([&] { expand(*make_mcs_model(graphs, variant, run), parts, run); });
}

double distance_by_expansion(const Graph& first, const Graph& second, const Mapping& mapping,
                             const Comparison& comparison, const Expansion& parts, const Cancellation& cancellation) {
  const GraphPair graphs(first, second, comparison, LabelRule::equal);
  return expansion::Measures(graphs, parts, cancellation).distance_of_graphs(mapping);
}

}  // namespace internal

std::vector<EdgePair> paired_edges(const Graph& first, const Graph& second, const Mapping& mapping,
                                   const Comparison& comparison) {
  std::vector<EdgePair> pairs;
  for (const auto& [e, f] : internal::common_edges(internal::acyclic_pair(first, second, comparison), mapping)) {
    pairs.push_back({e, f});
  }
  return pairs;
}

}  // namespace graphmatch

#include <graphmatch/model/iso/check.hpp>
#include <graphmatch/model/sub/model.hpp>
#include <graphmatch/propagators/iso/invariants.hpp>
#include <graphmatch/search/cheapest/solve.hpp>
#include <graphmatch/search/engines/registry.hpp>
#include <graphmatch/search/iso/exact.hpp>
#include <graphmatch/search/iso/goal.hpp>
#include <graphmatch/support/text/text.hpp>
#include <graphmatch/support/text/words.hpp>

namespace graphmatch {
namespace internal::iso {
namespace {

bool needs_subgraph_model(const Strategy& strategy) { return is_one_of(strategy.name, {"ullmann", "astar"}); }
bool is_local(const Strategy& strategy) { return is_one_of(strategy.name, {"greedy", "tabu", "descent"}); }

void validate(const IsoOptions& options, const Strategy& strategy) {
  validate_mirror(options.ordered, options.mirror);
  if (options.ordered && (needs_subgraph_model(strategy) || is_local(strategy))) {
    throw UsageError("ordered graphs need no search but auto or dfs, as one edge forces all the others");
  }
}

GraphPair pair_of(const Graph& first, const Graph& second, const IsoOptions& options) {
  return {first, second, options.comparison, LabelRule::equal, ParallelEdges::bijection};
}

// `ordered` is null for plain isomorphisms.
double check(const GraphPair& graphs, const OrderedPair* ordered, bool mirror, const Mapping& mapping) {
  const std::vector<Vertex> image = check_isomorphism(graphs, mapping);
  if (ordered != nullptr) check_cyclic_orders(ordered->first, ordered->second, image, mirror);
  return 0;
}

}  // namespace

Goal iso_goal(const Graph& first, const Graph& second, const IsoOptions& options) {
  validate_mirror(options.ordered, options.mirror);
  const auto graphs = std::make_shared<const GraphPair>(pair_of(first, second, options));
  const auto ordered = options.ordered ? std::make_shared<const OrderedPair>(*graphs) : nullptr;
  const auto checker = [graphs, ordered, mirror = options.mirror](const Mapping& mapping) {
    return check(*graphs, ordered.get(), mirror, mapping);
  };
  return cheapest::with_objective({.check = checker, .enumeration = options.enumeration}, first, second, options);
}

}  // namespace internal::iso

Result solve_iso(const Graph& first, const Graph& second, const IsoOptions& options) {
  using namespace internal;
  if (options.objective) return cheapest::solve(first, second, options);
  const Strategy& strategy = find_strategy(iso_strategies(), options.search);
  iso::validate(options, strategy);
  const GraphPair graphs = iso::pair_of(first, second, options);
  std::optional<iso::OrderedModel> ordered;
  const auto check = [&](const Mapping& mapping) {
    return iso::check(graphs, ordered ? &ordered->problem().rotations() : nullptr, options.mirror, mapping);
  };
  Run run(graphs, options, {.check = check, .enumeration = options.enumeration});
  if (options.ordered) ordered.emplace(graphs, run, options.mirror);
  const bool as_subgraph = !ordered && (iso::needs_subgraph_model(strategy) || !graphs.matches_by_class());
  if (options.full_start && !as_subgraph)
    run.warn("the start has no effect on the search " + in_quotes(options.search));
  return run.perform([&] {
    // Local searches never say no, and descent measures the mismatch of any two graphs.
    if (!iso::is_local(strategy)) {
      if (std::string reason = iso::differing_tally(graphs); !reason.empty()) return run.refute(std::move(reason));
    }
    if (ordered) return strategy.search(*ordered, run);
    // Between graphs of one size, an induced subgraph isomorphism is an isomorphism.
    if (as_subgraph && first.vertex_count() == second.vertex_count()) {
      sub::SubModel model({graphs, true, Morphism::injective, options.constraints.order},
                          {.regions = options.full_start}, run);
      return strategy.search(model, run);
    }
    iso::PartitionModel model(graphs, run);
    strategy.search(model, run);
  });
}

}  // namespace graphmatch

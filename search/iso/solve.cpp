#include <graphmatch/model/iso/check.hpp>
#include <graphmatch/model/sub/model.hpp>
#include <graphmatch/propagators/iso/invariants.hpp>
#include <graphmatch/search/cheapest/solve.hpp>
#include <graphmatch/search/engines/registry.hpp>
#include <graphmatch/search/iso.hpp>
#include <graphmatch/search/iso/exact.hpp>

namespace graphmatch {
namespace internal::iso {
namespace {

bool needs_subgraph_model(const Strategy& strategy) { return strategy.name == "ullmann" || strategy.name == "astar"; }

bool is_complete(const Strategy& strategy) {
  return strategy.name == "auto" || strategy.name == "dfs" || needs_subgraph_model(strategy);
}

void validate(const IsoOptions& options, const Strategy& strategy) {
  validate_mirror(options.ordered, options.mirror);
  if (options.ordered && strategy.name != "auto" && strategy.name != "dfs") {
    throw UsageError("ordered graphs need no search but auto or dfs, as one edge forces all the others");
  }
}

// Between graphs of one size, an induced subgraph isomorphism is an isomorphism.
void search_plain(const GraphPair& graphs, const IsoOptions& options, const Strategy& strategy, Run& run) {
  const bool same_size = graphs.first().vertex_count() == graphs.second().vertex_count();
  if (same_size && (needs_subgraph_model(strategy) || !graphs.matches_by_class())) {
    sub::SubModel model({graphs, true, Morphism::injective, options.constraints.order}, {.regions = options.full_start},
                        run);
    return strategy.search(model, run);
  }
  PartitionModel model(graphs, run);
  strategy.search(model, run);
}

}  // namespace
}  // namespace internal::iso

Result solve_iso(const Graph& first, const Graph& second, const IsoOptions& options) {
  using namespace internal;
  if (options.objective) return cheapest::solve(first, second, options);
  const Strategy& strategy = find_strategy(iso_strategies(), options.search);
  iso::validate(options, strategy);
  const GraphPair graphs(first, second, options.comparison, LabelRule::equal, ParallelEdges::bijection);
  std::optional<iso::OrderedModel> ordered;
  const auto check = [&](const Mapping& mapping) {
    const std::vector<Vertex> image = check_isomorphism(graphs, mapping);
    if (ordered) check_cyclic_orders(ordered->problem().first(), ordered->problem().second(), image, options.mirror);
    return 0.0;
  };
  Run run(graphs, options, {.check = check, .enumeration = options.enumeration});
  if (options.ordered) ordered.emplace(graphs, run, options.mirror);
  return run.perform([&] {
    // Incomplete searches never say no, and descent measures the mismatch of any two graphs.
    if (iso::is_complete(strategy)) {
      if (std::string reason = iso::differing_tally(graphs); !reason.empty()) return run.refute(std::move(reason));
    }
    ordered ? strategy.search(*ordered, run) : iso::search_plain(graphs, options, strategy, run);
  });
}

}  // namespace graphmatch

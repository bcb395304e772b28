#include <graphmatch/heuristics/iso/cost_brancher.hpp>
#include <graphmatch/model/iso/check.hpp>
#include <graphmatch/search/iso/cheapest.hpp>
#include <graphmatch/search/iso/exact.hpp>

namespace graphmatch::internal::iso {
namespace {

double total_cost(const GraphPair& graphs, const std::vector<Vertex>& image, const PairCosts& costs) {
  std::int64_t total = 0;
  for (Vertex a = 0; a < image.size(); ++a) total += costs.vertex(a, image[a]);
  for (Edge e = 0; e < graphs.first().edge_count(); ++e) {
    const auto [a, b] = graphs.first().ends(e);
    total += costs.edge(e, graphs.second().find_edge(image[a], image[b]));
  }
  return static_cast<double>(total);
}

void minimise_over_partitions(const GraphPair& graphs, const PairCosts& costs, Run& run) {
  PartitionModel model(graphs, run);
  SpacePointer root = constrained_space(model, run);
  PartitionState& state = partition_state(*root);
  post_cost_bound(*root, state, costs);
  branch_on_costs(*root, state, costs);
  DepthFirstSettings settings = settings_for(graphs.first().vertex_count());
  settings.in_place = [&](MatchSpace& node) {
    return is_dead_end(node, run, Fallback::canonical_forms) ? dead_end() : nullptr;
  };
  search_depth_first(std::move(root), run, settings);
}

}  // namespace

std::vector<Vertex> cheapest_isomorphism(const Graph& first, const Graph& second, const PairCosts& costs,
                                         const KeyOptions& kind) {
  const GraphPair graphs(first, second, {}, LabelRule::ignore, ParallelEdges::bijection);
  std::optional<OrderedModel> ordered;
  const auto check = [&](const Mapping& mapping) {
    const std::vector<Vertex> image = check_isomorphism(graphs, mapping);
    if (ordered) check_cyclic_orders(ordered->problem().first(), ordered->problem().second(), image, kind.mirror);
    return -total_cost(graphs, image, costs);
  };
  const Options options{.cancellation = kind.cancellation};
  Run run(graphs, options, {.check = check, .optimise = true, .constrained = true});
  if (kind.ordered) ordered.emplace(graphs, run, kind.mirror, OrderedCosts{costs.vertex, costs.edge});
  const Result result = run.perform([&] {
    if (!ordered) return minimise_over_partitions(graphs, costs, run);
    search_depth_first(complete_space(*ordered, run), run, settings_for(first.vertex_count()));
  });
  if (!result.answered()) throw Cancelled();
  return check_isomorphism(graphs, result.mapping.value());
}

}  // namespace graphmatch::internal::iso

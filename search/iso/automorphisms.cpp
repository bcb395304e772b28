#include <graphmatch/model/iso/partition_model.hpp>
#include <graphmatch/search/automorphisms.hpp>
#include <graphmatch/search/iso/completion.hpp>
#include <graphmatch/search/iso/counting.hpp>

namespace graphmatch {
namespace internal::iso {
namespace {

// Throws Cancelled.
AutomorphismGroup group_of(const PartitionState& root) {
  Mapping identity;
  for (Vertex v = 0; v < root.first_size(); ++v) identity.push_back({v, v});
  const Stabiliser stabiliser = stabiliser_of(root, identity);
  AutomorphismGroup result{.order = stabiliser.order.text()};
  if (stabiliser.order == 1) {
    for (const Pair pair : identity) result.orbits.push_back({pair.first});
    return result;
  }
  Group group = root.problem().symmetry(0).group(stabiliser.colours);
  result.generators = std::move(group.generators);
  result.orbits.resize(identity.size());
  for (Vertex v = 0; v < root.first_size(); ++v) result.orbits[group.orbits.least[v]].push_back(v);
  std::erase_if(result.orbits, [](const std::vector<Vertex>& orbit) { return orbit.empty(); });
  return result;
}

}  // namespace
}  // namespace internal::iso

AutomorphismGroup automorphisms(const Graph& graph, const AutomorphismOptions& options) {
  using namespace internal;
  const GraphPair graphs(graph, graph, {}, options.ignore_labels ? LabelRule::ignore : LabelRule::equal,
                         ParallelEdges::bijection);
  const Options limits{.cancellation = options.cancellation};
  Run run(graphs, limits, {});
  std::optional<AutomorphismGroup> group;
  run.perform([&] {
    iso::PartitionModel model(graphs, run);
    MatchSpace root(model);
    // Only a stop makes it fail.
    if (root.status() != Gecode::SS_FAILED) group = iso::group_of(iso::partition_state(root));
  });
  if (!group) throw Cancelled();
  return std::move(*group);
}

}  // namespace graphmatch

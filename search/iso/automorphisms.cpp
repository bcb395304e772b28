#include <graphmatch/model/iso/partition_model.hpp>
#include <graphmatch/search/automorphisms.hpp>
#include <graphmatch/search/iso/completion.hpp>
#include <graphmatch/search/iso/counting.hpp>
#include <graphmatch/support/numbers/disjoint_sets.hpp>

namespace graphmatch {
namespace internal::iso {
namespace {

std::vector<std::vector<Vertex>> orbits_under(const std::vector<Mapping>& generators, int vertices) {
  DisjointSets sets(vertices);  // each named by its least vertex
  for (const Mapping& moved : generators) {
    for (const auto& [v, image] : moved) {
      const auto [lower, higher] = std::minmax({sets.find(v), sets.find(image)});
      sets.unite(higher, lower);
    }
  }
  std::vector<std::vector<Vertex>> orbits(vertices);
  for (Vertex v = 0; v < vertices; ++v) orbits[sets.find(v)].push_back(v);
  std::erase_if(orbits, [](const std::vector<Vertex>& orbit) { return orbit.empty(); });
  return orbits;
}

// Throws Cancelled.
AutomorphismGroup group_of(const PartitionState& root, Run& run) {
  Mapping identity(root.first_size());
  for (Vertex v = 0; v < root.first_size(); ++v) identity[v] = {v, v};
  Stabiliser stabiliser = stabiliser_of(root, identity, run);
  AutomorphismGroup group{.order = stabiliser.order.text()};
  if (stabiliser.generators) {
    group.generators = std::move(*stabiliser.generators);
  } else if (stabiliser.order != 1) {
    group.generators = root.problem().symmetry(0).generators(stabiliser.colours);
  }
  group.orbits = orbits_under(group.generators, root.first_size());
  return group;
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
    if (root.status() != Gecode::SS_FAILED) group = iso::group_of(iso::partition_state(root), run);
  });
  if (!group) throw Cancelled();
  return std::move(*group);
}

}  // namespace graphmatch

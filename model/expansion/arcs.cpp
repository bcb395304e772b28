#include <graphmatch/instances/graph/dag.hpp>
#include <graphmatch/model/expansion/arcs.hpp>
#include <graphmatch/support/bits/slot_matching.hpp>

#include <algorithm>

namespace graphmatch::internal {
namespace {

std::span<const Edge> arcs_between(const Graph& graph, Ends ends) {
  const std::span<const Vertex> targets = graph.out(ends.source);
  const auto [begin, end] = std::equal_range(targets.begin(), targets.end(), ends.target);
  return graph.out_edges(ends.source).subspan(begin - targets.begin(), end - begin);
}

}  // namespace

// Labels that match as subsets, and predicates, can make an early choice wrong; so this is a bipartite matching.
std::vector<EdgePair> pair_parallel_arcs(const GraphPair& graphs, Ends of_first, Ends of_second) {
  const std::span<const Edge> arcs = arcs_between(graphs.first(), of_first);
  const std::span<const Edge> images = arcs_between(graphs.second(), of_second);
  SlotMatching matching;
  matching.reset(static_cast<int>(arcs.size()), static_cast<int>(images.size()));
  const auto up_to_a_free_image = [&](int arc, const auto& visit) {
    for (int image = 0; image < std::ssize(images); ++image) {
      if (!graphs.edges_match(arcs[arc], images[image])) continue;
      visit(image);
      if (matching.is_free(image)) return;
    }
  };
  for (int arc = 0; arc < std::ssize(arcs); ++arc) matching.augment(arc, up_to_a_free_image);
  std::vector<EdgePair> pairs;
  for (int arc = 0; arc < std::ssize(arcs); ++arc) {
    if (const int image = matching.slot_of(arc); image != SlotMatching::none)
      pairs.push_back({arcs[arc], images[image]});
  }
  return pairs;
}

GraphPair acyclic_pair(const Graph& first, const Graph& second, const Comparison& comparison) {
  require_acyclic(first, "the first graph");
  require_acyclic(second, "the second graph");
  return {first, second, comparison, LabelRule::equal};
}

}  // namespace graphmatch::internal

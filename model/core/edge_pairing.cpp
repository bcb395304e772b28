#include <graphmatch/model/core/edge_pairing.hpp>
#include <graphmatch/support/bits/slot_matching.hpp>

#include <algorithm>

namespace graphmatch::internal {

int most_edges_paired(const GraphPair& graphs, Ends own, Ends images) {
  const GraphPair& given = graphs.unbundled();
  const std::span<const Edge> edges = given.first_edges_between(own.source, own.target);
  const std::span<const Edge> partners = given.second_edges_between(images.source, images.target);
  const int most = static_cast<int>(std::min(edges.size(), partners.size()));
  int paired = 0;
  while (paired < most && given.edges_match(edges[paired], partners[paired])) ++paired;
  if (paired == most) return paired;
  SlotMatching matching;
  matching.reset(static_cast<int>(edges.size()), static_cast<int>(partners.size()));
  for (int i = 0; i < paired; ++i) matching.give(i, i);
  const auto for_each_partner = [&](int i, const auto& visit) {
    for (int j = 0; j < partners.size(); ++j) {
      if (given.edges_match(edges[i], partners[j])) visit(j);
    }
  };
  for (int i = paired; i < edges.size() && paired < most; ++i) paired += matching.augment(i, for_each_partner) ? 1 : 0;
  return paired;
}

bool all_edges_paired(const GraphPair& graphs, Ends own, Ends images, bool bijection) {
  const std::size_t count = graphs.first_edges_between(own.source, own.target).size();
  if (bijection && count != graphs.second_edges_between(images.source, images.target).size()) return false;
  return most_edges_paired(graphs, own, images) == count;
}

}  // namespace graphmatch::internal

#pragma once

#include <graphmatch/propagators/sub/store/node.hpp>

namespace graphmatch::internal::sub {

/// Ullmann's refinement, which is arc consistency on the links: an image stays only if each linked vertex has an image
/// in its row. Starts from the domains that are on the trail from `first_change` on, and runs to a fixpoint, but
/// passes over domains larger than the network's limit, which seldom filter.
template <class Domains>
bool refine(Domains& domains, int first_change, const Cancellation& stop) {
  const Network& network = domains.network;
  Workspace& workspace = domains.workspace;
  const bool thorough = network.uses_bitsets && domains.node.assigned < network.filtering.thorough_depth;
  // The rows of more images than this cover nearly all of a target, so even near the root they remove nothing.
  constexpr int thorough_limit = 96;
  const int limit = std::max(network.filtering.refine_up_to, thorough ? thorough_limit : 0);
  typename Domains::Set support(domains, 0);
  for (int change = first_change; change < workspace.trail.size() && !stop.requested(); ++change) {
    const Vertex a = workspace.trail[change].vertex;
    if (workspace.latest_change[a] != change || !domains.is_open(a) || domains.node.size[a] > limit) continue;
    int relation = -1;
    for (const Link link : network.relations.links[a]) {
      if (!domains.is_open(link.to)) continue;
      // Waking a domain spreads the work over the whole pattern, so only the full refinement does it.
      if (!domains.is_active(link.to) && limit != Filtering::any_size) continue;
      if (std::exchange(relation, link.relation) != link.relation) {
        support.clear();
        domains.for_each(a, [&](Vertex x) { support.add_row(relation, x); });
      }
      if (!domains.keep_set(link.to, support)) return false;
    }
  }
  return true;
}

}  // namespace graphmatch::internal::sub

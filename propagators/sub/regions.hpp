#pragma once

#include <graphmatch/propagators/sub/store/node.hpp>

namespace graphmatch::internal::sub {

/// Runs the network's region density on the node, if it has that filter at this depth.
template <class Domains>
bool keep_regions_dense(Domains& domains) {
  const Network& network = domains.network;
  const Node& node = domains.node;
  if (!network.region_density || node.assigned >= network.filtering.region_depth) return true;
  bits::Matrix rows(network.pattern_size, network.target_size);
  for (Vertex a = 0; a < network.pattern_size; ++a) {
    const auto insert = [&](Vertex x) { bits::insert(rows[a], x); };
    domains.is_open(a) ? domains.for_each(a, insert) : insert(node.image[a]);
  }
  if (!network.region_density->filter(rows, domains.workspace.work)) return false;
  return std::ranges::all_of(node.active_open(), [&](Vertex a) {
    return bits::count(rows[a], rows.words()) == node.size[a] ||
           domains.keep_if(a, [&](Vertex x) { return bits::test(rows[a], x); });
  });
}

}  // namespace graphmatch::internal::sub

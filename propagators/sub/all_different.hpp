#pragma once

#include <graphmatch/propagators/sub/store/node.hpp>

namespace graphmatch::internal::sub {

/// Whether the open vertices can all have different images at once.
template <class Domains>
[[gnu::noinline]] bool images_can_differ(Domains& domains) {
  SlotMatching& matching = domains.workspace.matching;
  matching.reset(domains.network.pattern_size, domains.network.target_size);
  const auto for_each_image = [&](Vertex a, const auto& visit) {
    domains.workspace.work += 3 * domains.node.size[a];
    domains.for_each(a, visit);
  };
  const auto open = domains.node.active_open();
  return std::all_of(open.begin(), open.end(), [&](Vertex a) {
    return domains.node.size[a] > domains.node.active || matching.augment(a, for_each_image);
  });
}

/// All-different by counting, in one pass over the active domains from small to large. If k of them hold fewer than k
/// images between them it fails; if exactly k, the later domains lose those. It misses Hall sets that are not a run
/// of this order, and costs a word operation where a matching would cost a search.
template <class Domains>
bool keep_all_different(Domains& domains) {
  const auto open = domains.node.active_open();
  std::uint64_t* by_size = domains.workspace.by_size.data();
  int count = 0;
  for (const Vertex a : open) {
    // A domain with more images than the active vertices could use is in no Hall set.
    by_size[count] = static_cast<std::uint64_t>(domains.node.size[a]) << 32 | a;
    count += domains.node.size[a] <= domains.node.active ? 1 : 0;
  }
  std::sort(by_size, by_size + count);
  domains.workspace.work += open.size() + 12 * count;

  typename Domains::Set spoken_for(domains, 0);
  typename Domains::Set held(domains, 1);
  bool found_hall_set = false;
  int holders = 0;
  for (int i = 0; i < count; ++i) {
    const auto a = static_cast<Vertex>(by_size[i] & 0xffffffffU);
    if (found_hall_set && !domains.drop_set(a, spoken_for)) return false;
    held.add_domain(a);
    const int images = held.size();
    if (images < ++holders) {
      domains.workspace.culprit = a;
      return false;
    }
    if (images > holders) continue;
    spoken_for.add_all(held);
    held.clear();
    holders = 0;
    found_hall_set = true;
  }
  for (const Vertex a : found_hall_set ? open : std::span<const Vertex>()) {
    if (domains.node.size[a] > domains.node.active && !domains.drop_set(a, spoken_for)) return false;
  }
  return domains.node.assigned >= domains.network.filtering.thorough_depth || images_can_differ(domains);
}

}  // namespace graphmatch::internal::sub

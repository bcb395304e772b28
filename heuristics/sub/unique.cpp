#include <graphmatch/heuristics/sub/unique.hpp>

namespace graphmatch::internal::sub {

std::vector<SideConstraints::Order> symmetry_breaking_orders(const std::vector<StabiliserLevel>& chain) {
  std::vector<SideConstraints::Order> orders;
  for (const auto& [base, orbit] : chain) {
    for (const Vertex other : orbit) {
      if (other != base) orders.push_back({base, other});
    }
  }
  return orders;
}

bool SeenMappings::insert(const Mapping& mapping) {
  // Two mappings are symmetric when the patterns that they colour are isomorphic.
  std::vector<int> colours;
  for (const Pair pair : mapping) colours.push_back(pair.second);
  const std::vector<Vertex> order = symmetry_.canonical_order(colours);
  std::string key = symmetry_.key(order);
  for (const Vertex a : order) append_number(key, colours[a]);
  const std::lock_guard lock(mutex_);
  return keys_.insert(std::move(key)).second;
}

}  // namespace graphmatch::internal::sub

#pragma once

#include <graphmatch/instances/mapping.hpp>
#include <graphmatch/propagators/symmetry/symmetry.hpp>

#include <mutex>
#include <unordered_set>

namespace graphmatch::internal::sub {

/// Orders that exactly one of each set of symmetric injective mappings obeys (Grochow and Kellis).
std::vector<SideConstraints::Order> symmetry_breaking_orders(const std::vector<StabiliserLevel>& chain);

/// Remembers mappings up to the pattern's symmetry. It serves where orders cannot: when vertices may share an image,
/// or when other constraints might reject just the mapping that the orders keep.
class SeenMappings {
 public:
  explicit SeenMappings(Symmetry symmetry) : symmetry_(std::move(symmetry)) {}
  /// False if a symmetric mapping came before.
  bool insert(const Mapping& mapping);

 private:
  Symmetry symmetry_;
  std::mutex mutex_;
  std::unordered_set<std::string> keys_;
};

}  // namespace graphmatch::internal::sub

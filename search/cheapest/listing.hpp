#pragma once

#include <graphmatch/model/core/model.hpp>
#include <graphmatch/search/run/run.hpp>

namespace graphmatch::internal::cheapest {

/// Offers every mapping to the run with no regard to costs, and concludes it after the last. Its nodes are far cheaper
/// than the relaxation's, so it wins where mappings are few.
class Listing {
 public:
  virtual ~Listing() = default;
  /// Searches on briefly, and returns about how many steps that took.
  virtual std::uint64_t advance() = 0;
  /// From 0 to 1, if it can be estimated.
  virtual std::optional<double> share_done() const { return std::nullopt; }
};

using StartListing = std::unique_ptr<Listing> (*)(Model& mappings, Run& run);

}  // namespace graphmatch::internal::cheapest

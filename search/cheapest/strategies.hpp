#pragma once

#include <graphmatch/model/cheapest/model.hpp>
#include <graphmatch/search/cheapest/listing.hpp>

namespace graphmatch::internal::cheapest {

/// Searches of the same question without the objective.
struct PlainSearches {
  std::function<Result()> find_any;
  /// If it is null, the model's own brancher lists the mappings.
  StartListing start_listing = nullptr;
};

/// Branch and bound below a rising ceiling, in turns with large neighbourhood search and with a Listing.
void search_automatically(CostModel& model, Run& run, const PlainSearches& plain);

/// One depth-first branch and bound. It takes a CostModel.
void depth_first_strategy(Model& model, Run& run);

}  // namespace graphmatch::internal::cheapest

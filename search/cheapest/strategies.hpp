#pragma once

#include <graphmatch/model/cheapest/model.hpp>
#include <graphmatch/search/run/run.hpp>

namespace graphmatch::internal::cheapest {

/// Asks the same question without the objective.
using FindAny = std::function<Result()>;

/// Branch and bound below a rising ceiling, in turns with large neighbourhood search and with a plain listing.
void search_automatically(CostModel& model, Run& run, const FindAny& find_any);

/// One depth-first branch and bound. It takes a CostModel.
void depth_first_strategy(Model& model, Run& run);

}  // namespace graphmatch::internal::cheapest

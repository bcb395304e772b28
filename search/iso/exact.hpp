#pragma once

#include <graphmatch/model/iso/ordered_model.hpp>
#include <graphmatch/model/iso/partition_model.hpp>
#include <graphmatch/search/iso/completion.hpp>

/// The complete searches of the two models of isomorphism. Each concludes the run. They decide the vertices that side
/// constraints bear on first; what is then left is as symmetric as without them, and is settled or counted in one step.
namespace graphmatch::internal::iso {

void search_partitions(PartitionModel& model, Run& run, Fallback fallback);
void search_ordered(OrderedModel& model, Run& run);

}  // namespace graphmatch::internal::iso

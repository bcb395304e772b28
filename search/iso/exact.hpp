#pragma once

#include <graphmatch/model/iso/ordered_model.hpp>
#include <graphmatch/model/iso/partition_model.hpp>
#include <graphmatch/search/engines/engines.hpp>

/// The complete searches of the two models of isomorphism. Each concludes the run.
namespace graphmatch::internal::iso {

/// Whether a search that keeps failing may turn to canonical forms.
enum class CanonicalForms : std::uint8_t { never, when_hard };

void search_partitions(PartitionModel& model, Run& run, CanonicalForms forms);
void search_ordered(OrderedModel& model, Run& run);

/// How to search spaces that hold a few arrays of that many vertices: a branch may have as many levels, and must not
/// keep a clone at each.
DepthFirstSettings settings_for(int vertices);

}  // namespace graphmatch::internal::iso

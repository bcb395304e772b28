#include <graphmatch/search/iso/exact.hpp>
#include <graphmatch/search/iso/strategies.hpp>
#include <graphmatch/search/sub/strategies.hpp>

namespace graphmatch::internal::iso {
namespace {

// solve_iso() hands over one of three models: of ordered graphs, of partitions, or of induced subgraphs.
void search_exactly(Model& model, Run& run, Fallback fallback, void (*search_subgraphs)(Model&, Run&)) {
  if (auto* ordered = dynamic_cast<OrderedModel*>(&model)) return search_ordered(*ordered, run);
  if (auto* partitions = dynamic_cast<PartitionModel*>(&model)) return search_partitions(*partitions, run, fallback);
  search_subgraphs(model, run);
}

}  // namespace

void auto_strategy(Model& model, Run& run) {
  search_exactly(model, run, Fallback::canonical_forms, sub::auto_strategy);
}

void depth_first_strategy(Model& model, Run& run) {
  search_exactly(model, run, Fallback::orbits, sub::depth_first_strategy);
}

}  // namespace graphmatch::internal::iso

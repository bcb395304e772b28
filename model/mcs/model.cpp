#include <graphmatch/heuristics/scorers/scorers.hpp>
#include <graphmatch/model/mcs/class_model.hpp>
#include <graphmatch/model/mcs/pairing_model.hpp>

namespace graphmatch::internal {

std::shared_ptr<MoveScorer> McsModel::scorer() const {
  return common_subgraph_scorer(graphs_, variant_.edges, variant_.connected);
}

std::unique_ptr<McsModel> make_mcs_model(const GraphPair& graphs, McsVariant variant, Context& context) {
  const int size = std::max(graphs.first().vertex_count(), graphs.second().vertex_count());
  if (variant.edges || size > mcs::most_bit_vertices) {
    return std::make_unique<mcs::PairingModel>(graphs, variant, context);
  }
  return mcs::with_words_for(size, [&]<int Words>() -> std::unique_ptr<McsModel> {
    return std::make_unique<mcs::ClassModel<Words>>(graphs, variant, context);
  });
}

}  // namespace graphmatch::internal

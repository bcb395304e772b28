#pragma once

#include <graphmatch/instances/graph/graph_pair.hpp>
#include <graphmatch/model/core/model.hpp>
#include <graphmatch/propagators/mcs/variant.hpp>
#include <graphmatch/propagators/store/context.hpp>

namespace graphmatch::internal {

/// The maximum common subgraph. Its states derive from mcs::State.
class McsModel : public Model {
 public:
  const GraphPair& graphs() const { return graphs_; }
  McsVariant variant() const { return variant_; }

  std::shared_ptr<MoveScorer> scorer() const override;

 protected:
  McsModel(const GraphPair& graphs, McsVariant variant) : graphs_(graphs), variant_(variant) {}

 private:
  const GraphPair& graphs_;
  McsVariant variant_;
};

/// The graphs, whose parallel edges are bundled, and the context must outlive the model. May throw Cancelled.
std::unique_ptr<McsModel> make_mcs_model(const GraphPair& graphs, McsVariant variant, Context& context);

}  // namespace graphmatch::internal

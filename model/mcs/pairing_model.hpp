#pragma once

#include <graphmatch/heuristics/mcs/pairing_brancher.hpp>
#include <graphmatch/model/mcs/model.hpp>

namespace graphmatch::internal::mcs {

/// The model on lists of links, which serves every variant and size. Its state is a Pairing.
class PairingModel final : public McsModel {
 public:
  PairingModel(const GraphPair& graphs, McsVariant variant, Context& context)
      : McsModel(graphs, variant), context_(context), linked_(graphs, variant, context.cancellation()) {}

  MappingState& post(Gecode::Space& home) override {
    auto& state = *new (home) Pairing(home, linked_, context_);
    variant().edges ? post_edge_bound(home, state) : post_class_bound(home, state);
    if (variant().connected) post_connectivity(home, state);
    return state;
  }
  void branch(Gecode::Space& home, MappingState& state) override {
    post_pairing_brancher(home, static_cast<Pairing&>(state));
  }

 private:
  Context& context_;
  LinkedGraphs linked_;
};

}  // namespace graphmatch::internal::mcs

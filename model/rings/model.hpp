#pragma once

#include <graphmatch/model/mcs/pairing_model.hpp>
#include <graphmatch/propagators/rings/complete_rings.hpp>

namespace graphmatch::internal::rings {

/// The common subgraph with complete rings, of graphs that have RingLabels. Its state is a Pairing.
class CompleteRingsModel final : public McsModel {
 public:
  CompleteRingsModel(const GraphPair& graphs, McsVariant variant, Context& context)
      : McsModel(graphs, variant),
        pairing_(graphs, variant, context),
        systems_{RingSystems(graphs.first()), RingSystems(graphs.second())} {}

  MappingState& post(Gecode::Space& home) override {
    MappingState& state = pairing_.post(home);
    post_complete_rings(home, static_cast<mcs::Pairing&>(state), systems_);
    return state;
  }
  void branch(Gecode::Space& home, MappingState& state) override { pairing_.branch(home, state); }

 private:
  mcs::PairingModel pairing_;
  std::array<RingSystems, 2> systems_;
};

}  // namespace graphmatch::internal::rings

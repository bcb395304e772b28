#include <graphmatch/heuristics/iso/partition_brancher.hpp>
#include <graphmatch/model/iso/relaxation.hpp>
#include <graphmatch/propagators/iso/parity.hpp>

namespace graphmatch::internal::iso {
namespace {

class Relaxation final : public Model {
 public:
  Relaxation(const PartitionState& node, Invariants invariants, std::uint64_t patience)
      : node_(node), invariants_(invariants), patience_(patience) {}

  MappingState& post(Gecode::Space& home) override {
    auto& state = *new (home) PartitionState(home, node_.problem(), node_.partition());
    post_refinement(home, state, invariants_);
    post_parity(home, state, patience_);
    return state;
  }
  void branch(Gecode::Space& home, MappingState& state) override {
    branch_on_cells(home, static_cast<PartitionState&>(state));
  }

 private:
  const PartitionState& node_;
  Invariants invariants_;
  std::uint64_t patience_;
};

}  // namespace

std::unique_ptr<MatchSpace> relaxation_of(const PartitionState& node, Invariants invariants, std::uint64_t patience) {
  Relaxation model(node, invariants, patience);
  auto space = std::make_unique<MatchSpace>(model);
  model.branch(*space, space->state());
  return space;
}

}  // namespace graphmatch::internal::iso

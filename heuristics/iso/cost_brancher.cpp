#include <graphmatch/heuristics/branching/state_brancher.hpp>
#include <graphmatch/heuristics/iso/cost_brancher.hpp>

namespace graphmatch::internal::iso {
namespace {

class CostBrancher final : public StateBrancher<CostBrancher, PartitionState> {
 public:
  CostBrancher(Gecode::Space& home, PartitionState& state, const PairCosts& costs)
      : StateBrancher(home, state), costs_(costs) {}
  CostBrancher(Gecode::Space& home, CostBrancher& other) : StateBrancher(home, other), costs_(other.costs_) {}

  bool status(const Gecode::Space&) const override { return !state_.partition().discrete(); }

  using StateBrancher::choice;
  const Gecode::Choice* choice(Gecode::Space&) override {
    const Cell cell = state_.partition().open_cell();
    const Vertex a = state_.partition().members(0, cell).front();
    std::vector<Vertex> images(state_.cell_images(a).begin(), state_.cell_images(a).end());
    std::iter_swap(images.begin(), std::ranges::find(images, cheapest_pairing(state_, cell, costs_).first_image));
    return new ImagesChoice(*this, a, std::move(images));
  }

  Gecode::ExecStatus commit(Gecode::Space& home, const Gecode::Choice& choice, unsigned alternative) override {
    return static_cast<const ImagesChoice&>(choice).commit(home, state_, alternative);
  }

 private:
  const PairCosts& costs_;
};

}  // namespace

void branch_on_costs(Gecode::Space& home, PartitionState& state, const PairCosts& costs) {
  CostBrancher::post(home, state, costs);
}

}  // namespace graphmatch::internal::iso

#include <graphmatch/heuristics/branching/state_brancher.hpp>
#include <graphmatch/heuristics/iso/partition_brancher.hpp>
#include <graphmatch/propagators/iso/ties.hpp>

namespace graphmatch::internal::iso {
namespace {

Vertex open_vertex(const Partition& partition) { return partition.members(0, partition.open_cell()).front(); }

class CellBrancher final : public StateBrancher<CellBrancher, PartitionState> {
 public:
  CellBrancher(Gecode::Space& home, PartitionState& state) : StateBrancher(home, state) {}
  CellBrancher(Gecode::Space& home, CellBrancher& other) : StateBrancher(home, other) {}

  bool status(const Gecode::Space&) const override { return !state_.partition().discrete(); }

  using StateBrancher::choice;
  const Gecode::Choice* choice(Gecode::Space&) override {
    const Vertex a = constrained_vertex(state_).value_or(open_vertex(state_.partition()));
    if (state_.possible(a, state_.hint(a))) return new PairChoice(*this, {a, state_.hint(a)});
    const auto images = state_.cell_images(a);
    return new PairChoice(*this, {a, *std::ranges::find_if(images, [&](Vertex x) { return state_.possible(a, x); })});
  }

  Gecode::ExecStatus commit(Gecode::Space& home, const Gecode::Choice& choice, unsigned alternative) override {
    return static_cast<const PairChoice&>(choice).commit(home, state_, alternative);
  }
};

}  // namespace

std::optional<Vertex> constrained_vertex(const PartitionState& state) {
  if (state.partition().discrete()) return std::nullopt;
  if (state.restricted().size() == 1) return state.restricted().front();
  std::optional<Vertex> best;
  int fewest = state.second_size() + 1;
  for (const Vertex a : state.restricted()) {
    const int images = state.count_images(a, fewest);
    if (images < std::exchange(fewest, images)) best = a;
  }
  if (best) return best;
  const Ties ties(state, state.problem().context());
  if (const Vertex a = open_vertex(state.partition()); ties.hold(a)) return a;
  return ties.find([&](Vertex a) { return !state.paired(a); });
}

void branch_on_cells(Gecode::Space& home, PartitionState& state) { CellBrancher::post(home, state); }

}  // namespace graphmatch::internal::iso

#include <graphmatch/heuristics/branching/state_brancher.hpp>
#include <graphmatch/heuristics/iso/partition_brancher.hpp>

namespace graphmatch::internal::iso {
namespace {

class CellBrancher final : public StateBrancher<CellBrancher, PartitionState> {
 public:
  CellBrancher(Gecode::Space& home, PartitionState& state) : StateBrancher(home, state) {}
  CellBrancher(Gecode::Space& home, CellBrancher& other) : StateBrancher(home, other) {}

  bool status(const Gecode::Space&) const override { return !state_.partition().discrete(); }

  using StateBrancher::choice;
  const Gecode::Choice* choice(Gecode::Space&) override {
    const Vertex a = next_vertex();
    const auto images = state_.cell_images(a);
    return new PairChoice(*this, {a, *std::ranges::find_if(images, [&](Vertex x) { return state_.possible(a, x); })});
  }

  Gecode::ExecStatus commit(Gecode::Space& home, const Gecode::Choice& choice, unsigned alternative) override {
    return static_cast<const PairChoice&>(choice).commit(home, state_, alternative);
  }

 private:
  Vertex next_vertex() const {
    const auto restricted = state_.restricted();
    if (restricted.empty()) return state_.partition().members(0, state_.partition().open_cell()).front();
    Vertex best = restricted.front();
    if (restricted.size() == 1) return best;
    std::ptrdiff_t fewest = state_.second_size();
    for (const Vertex a : restricted) {
      const auto images = std::ranges::count_if(state_.cell_images(a), [&](Vertex x) { return state_.possible(a, x); });
      if (images < fewest) best = a;
      fewest = std::min(fewest, images);
    }
    return best;
  }
};

class OrbitBrancher final : public StateBrancher<OrbitBrancher, PartitionState> {
 public:
  OrbitBrancher(Gecode::Space& home, PartitionState& state) : StateBrancher(home, state) {}
  OrbitBrancher(Gecode::Space& home, OrbitBrancher& other) : StateBrancher(home, other), finished_(other.finished_) {}

  bool status(const Gecode::Space&) const override { return !finished_ && !state_.partition().discrete(); }

  using StateBrancher::choice;
  const Gecode::Choice* choice(Gecode::Space&) override {
    try {
      const Orbits orbits = state_.problem().symmetry(1).orbits(state_.partition().cells(1));
      if (!orbits.trivial()) return choice_among(orbits);
    } catch (const Cancelled&) {
      // The engine stops at its next node.
    }
    return new ImagesChoice(*this, unmatched, {unmatched});
  }

  // A choice without a vertex only ends this brancher.
  Gecode::ExecStatus commit(Gecode::Space& home, const Gecode::Choice& choice, unsigned alternative) override {
    const auto& own = static_cast<const ImagesChoice&>(choice);
    finished_ = own.pair(alternative).first == unmatched;
    return finished_ ? Gecode::ES_OK : own.commit(home, state_, alternative);
  }

 private:
  // A cell that is one orbit needs no branching at all. Leaving the others for later often lets refinement split them.
  const Gecode::Choice* choice_among(const Orbits& orbits) const {
    const Partition& partition = state_.partition();
    const auto stands_for_orbit = [&](Vertex x) { return orbits.least[x] == x; };
    const auto orbits_in = [&](Cell cell) {
      return std::ranges::count_if(partition.members(1, cell), stands_for_orbit);
    };
    Cell best = partition.open_cell();
    auto fewest = orbits_in(best);
    for (Cell cell = 0; cell < partition.size() && fewest > 1; cell = partition.end(cell)) {
      if (partition.size(cell) == 1 || orbits_in(cell) >= fewest) continue;
      best = cell;
      fewest = orbits_in(cell);
    }
    std::vector<Vertex> images;
    std::ranges::copy_if(partition.members(1, best), std::back_inserter(images), stands_for_orbit);
    return new ImagesChoice(*this, partition.members(0, best).front(), std::move(images));
  }

  bool finished_ = false;
};

}  // namespace

void branch_on_cells(Gecode::Space& home, PartitionState& state) { CellBrancher::post(home, state); }

void branch_on_orbits(Gecode::Space& home, PartitionState& state) { OrbitBrancher::post(home, state); }

}  // namespace graphmatch::internal::iso

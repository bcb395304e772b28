#include <graphmatch/propagators/iso/invariants.hpp>
#include <graphmatch/propagators/iso/refinement.hpp>
#include <graphmatch/propagators/iso/refiner.hpp>

namespace graphmatch::internal::iso {
namespace {

// The vertices of a smaller cell are tried one by one about as fast as an invariant is computed.
constexpr int least_cell_for_invariant = 16;
// A random regular graph has a few cycles within balls of so many edges, whatever its size.
constexpr std::size_t edges_of_small_ball = 20;
// Gadgets in place of vertices stretch those cycles, so the costly invariants grow the balls by this factor...
constexpr std::size_t ball_growth = 4;
// ...up to this, as larger ones mostly cover a graph that is still within the budget below.
constexpr std::size_t edges_of_largest_ball = 1280;
// For each graph. They hold a costly invariant, which may well split nothing, to some tens of milliseconds.
constexpr std::uint64_t most_edges_of_balls = 1 << 22;
constexpr std::uint64_t most_steps_for_cliques = 1 << 24;

class Refinement final : public StatePropagator<Refinement, PartitionState> {
 public:
  Refinement(Gecode::Space& home, PartitionState& state, Invariants invariants)
      : StatePropagator(home, state), pending_(invariants) {}
  Refinement(Gecode::Space& home, Refinement& other) : StatePropagator(home, other), pending_(other.pending_) {}

  Gecode::PropCost cost(const Gecode::Space&, const Gecode::ModEventDelta&) const override {
    return Gecode::PropCost::unary(Gecode::PropCost::LO);
  }

  Gecode::ExecStatus propagate(Gecode::Space& home, const Gecode::ModEventDelta&) override {
    Partition& partition = state_.partition();
    const int cells_before = partition.cell_count();
    const bool at_root = pending_ == Invariants::cheap;
    int stable_cells = 0;
    do {
      if (!refine()) {
        state_.problem().count_failure();
        return Gecode::ES_FAILED;
      }
      stable_cells = partition.cell_count();
      if (!state_.enforce_exclusions() || (at_root && !state_.separate_hall_sets())) return Gecode::ES_FAILED;
    } while (partition.cell_count() != stable_cells);
    partition.rank_new_cells();
    state_.record_changes();
    if (partition.cell_count() != cells_before) state_.changed(home);
    return Gecode::ES_FIX;
  }

 private:
  bool refine() {
    Refiner refiner(state_.problem(), state_.partition());
    switch (std::exchange(pending_, Invariants::none)) {
      case Invariants::cheap:
        return split_by_labels(refiner) && refiner.split_by_degree() && refiner.stabilise() &&
               split_by_components(refiner) && split_by_short_cycles(refiner);
      case Invariants::costly:
        return refiner.stabilise() && split_by_cliques(refiner) && split_by_longer_cycles(refiner);
      default:
        return refiner.stabilise();
    }
  }

  bool split_by_labels(Refiner& refiner) const {
    const PartitionProblem& problem = state_.problem();
    if (problem.graphs().class_count() == 1 && !problem.graph(0).has_loops() && !problem.graph(1).has_loops()) {
      return true;
    }
    return refiner.split_by(0, state_.first_size(), [&](int side, Vertex v) {
      const Graph& graph = problem.graph(side);
      const std::uint64_t label = problem.classes(side)[graph.vertex_label_set(v)];
      return label << 32 | edge_colour(graph, problem.classes(side), graph.loop(v));
    });
  }

  bool split_by_components(Refiner& refiner) const {
    if (state_.partition().discrete()) return true;
    const int n = state_.first_size();
    const std::array sizes{component_sizes(state_.problem().graph(0)), component_sizes(state_.problem().graph(1))};
    if (sizes[0][0] == n && sizes[1][0] == n) return true;
    return refiner.split_by(0, n, [&](int side, Vertex v) { return sizes[side][v]; }) && refiner.stabilise();
  }

  // The largest cell is the one that would be branched on.
  bool split_by_short_cycles(Refiner& refiner) const {
    const std::optional<Cell> cell = large_cell(std::greater());
    return !cell || split_by<BallHasher>(refiner, *cell, edges_of_small_ball);
  }

  bool split_by_cliques(Refiner& refiner) const {
    const std::optional<Cell> cell = large_cell(std::greater());
    if (!cell) return true;
    // The vertices of an equitable cell all take equally long.
    const std::span<const Vertex> vertices = state_.partition().members(0, *cell);
    const std::uint64_t steps = CliqueHasher::steps(state_.problem().graph(0), vertices.front());
    return steps > most_steps_for_cliques / vertices.size() || split_by<CliqueHasher>(refiner, *cell);
  }

  // The smallest cell is the cheapest, and refinement carries a split on to the others.
  bool split_by_longer_cycles(Refiner& refiner) const {
    for (std::size_t edges = ball_growth * edges_of_small_ball; edges <= edges_of_largest_ball; edges *= ball_growth) {
      const std::optional<Cell> cell = large_cell(std::less());
      if (!cell || edges * state_.partition().size(*cell) > most_edges_of_balls) break;
      if (!split_by<BallHasher>(refiner, *cell, edges)) return false;
    }
    return true;
  }

  // Of the cells that are worth an invariant, the first by that order of sizes.
  template <class Before>
  std::optional<Cell> large_cell(const Before& before) const {
    const Partition& partition = state_.partition();
    std::optional<Cell> best;
    for (Cell cell = 0; cell < partition.size(); cell = partition.end(cell)) {
      const int size = partition.size(cell);
      if (size >= least_cell_for_invariant && (!best || before(size, partition.size(*best)))) best = cell;
    }
    return best;
  }

  template <class Hasher, class... Settings>
  bool split_by(Refiner& refiner, Cell cell, Settings... settings) const {
    const PartitionProblem& problem = state_.problem();
    std::array hashers{Hasher(problem.graph(0), settings...), Hasher(problem.graph(1), settings...)};
    const auto hash = [&](int side, Vertex v) { return problem.context().stopped() ? 0 : hashers[side](v) >> 1; };
    return refiner.split_by(cell, state_.partition().end(cell), hash) && !problem.context().stopped() &&
           refiner.stabilise();
  }

  Invariants pending_;
};

}  // namespace

void post_refinement(Gecode::Space& home, PartitionState& state, Invariants invariants) {
  Refinement::post(home, state, invariants);
}

}  // namespace graphmatch::internal::iso

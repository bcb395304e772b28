#include <graphmatch/propagators/iso/cost_bound.hpp>
#include <graphmatch/propagators/qap/assignment.hpp>

namespace graphmatch::internal::iso {
namespace {

// Each edge is charged to its open end, or half to each if they are alike in that.
std::int64_t doubled_edge_costs(const PartitionState& state, const PairCosts& costs, Pair pair, bool outgoing) {
  const auto [a, x] = pair;
  const Graph& first = state.problem().graph(0);
  const Graph& second = state.problem().graph(1);
  const auto ends = outgoing ? first.out(a) : first.in(a);
  const auto edges = outgoing ? first.out_edges(a) : first.in_edges(a);
  const auto image_ends = outgoing ? second.out(x) : second.in(x);
  const auto image_edges = outgoing ? second.out_edges(x) : second.in_edges(x);
  std::int64_t total = 0;
  for (std::size_t i = 0; i < ends.size(); ++i) {
    const Vertex b = ends[i];
    if (state.paired(b)) {
      const Vertex y = state.cell_images(b).front();
      const Edge image = outgoing ? second.find_edge(x, y) : second.find_edge(y, x);
      total += costs.edge(edges[i], image) * (state.paired(a) ? 1 : 2);
    } else if (!state.paired(a)) {
      std::int64_t least = std::numeric_limits<std::int64_t>::max();
      for (std::size_t j = 0; j < image_ends.size(); ++j) {
        if (state.partition().side(1).cell[image_ends[j]] != state.cell_of(b)) continue;
        least = std::min(least, costs.edge(edges[i], image_edges[j]));
      }
      total += least;
    }
  }
  return total;
}

// The partition is equitable, so every edge at a has a possible image at x.
std::int64_t doubled_cost(const PartitionState& state, const PairCosts& costs, Vertex a, Vertex x) {
  const Graph& first = state.problem().graph(0);
  std::int64_t total = 2 * costs.vertex(a, x) + doubled_edge_costs(state, costs, {a, x}, true);
  if (first.directed()) total += doubled_edge_costs(state, costs, {a, x}, false);
  if (first.loop(a) != no_edge) total += 2 * costs.edge(first.loop(a), state.problem().graph(1).loop(x));
  return total;
}

class CostBound final : public StatePropagator<CostBound, PartitionState> {
 public:
  CostBound(Gecode::Space& home, PartitionState& state, const PairCosts& costs)
      : StatePropagator(home, state), costs_(costs) {}
  CostBound(Gecode::Space& home, CostBound& other) : StatePropagator(home, other), costs_(other.costs_) {}

  // It runs after refinement.
  Gecode::PropCost cost(const Gecode::Space&, const Gecode::ModEventDelta&) const override {
    return Gecode::PropCost::cubic(Gecode::PropCost::HI, std::numeric_limits<int>::max());
  }

  Gecode::ExecStatus propagate(Gecode::Space&, const Gecode::ModEventDelta&) override {
    const Context& context = state_.problem().context();
    std::int64_t doubled = 0;
    for (Cell cell = 0; cell < state_.first_size(); cell = state_.partition().end(cell)) {
      doubled += cheapest_pairing(state_, cell, costs_).doubled_cost;
      if (context.stopped()) return Gecode::ES_FAILED;
    }
    const std::int64_t least = (doubled + 1) / 2;
    return static_cast<double>(-least) > context.score_to_beat() ? Gecode::ES_FIX : Gecode::ES_FAILED;
  }

 private:
  const PairCosts& costs_;
};

}  // namespace

CellPairing cheapest_pairing(const PartitionState& state, Cell cell, const PairCosts& costs) {
  // The table of a larger cell would take over 32 MB, and solving it seconds at each node.
  constexpr int most_rows = 2048;
  const auto vertices = state.partition().members(0, cell);
  const auto images = state.partition().members(1, cell);
  const int size = static_cast<int>(vertices.size());
  if (size == 1) return {doubled_cost(state, costs, vertices[0], images[0]), images[0]};
  const CellPairing unknown{0, images[0]};
  if (size > most_rows) return unknown;
  const auto stopped = [&] { return state.problem().context().stopped(); };
  qap::Assignment assignment;
  assignment.reset(size);
  for (int i = 0; i < size; ++i) {
    if (stopped()) return unknown;
    qap::Gain* const row = assignment.change_row(i);
    for (int j = 0; j < size; ++j) row[j] = -doubled_cost(state, costs, vertices[i], images[j]);
  }
  const qap::Gain best = assignment.solve(qap::barred / 2, stopped);
  return qap::is_barred(best) ? unknown : CellPairing{-best, images[assignment.column_of(0)]};
}

void post_cost_bound(Gecode::Space& home, PartitionState& state, const PairCosts& costs) {
  CostBound::post(home, state, costs);
}

}  // namespace graphmatch::internal::iso

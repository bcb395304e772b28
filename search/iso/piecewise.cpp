#include <graphmatch/search/iso/piecewise.hpp>

namespace graphmatch::internal::iso {
namespace {

Cells cells_of(const Partition& partition, int side) {
  return {{partition.side(side).order, static_cast<std::size_t>(partition.size())}, partition.cells(side)};
}

}  // namespace

PiecewiseSearch::PiecewiseSearch(const PartitionState& node, Run& run)
    : run_(run),
      effort_{run.cancellation(), Random(node.problem().context().seed())},
      pieces_(pieces_of(node.problem().graphs(), {cells_of(node.partition(), 0), cells_of(node.partition(), 1)})),
      search_(search_by_components(pieces_[0], pieces_[1], effort_)) {}

void PiecewiseSearch::advance(std::uint64_t steps) {
  Verdict verdict = Verdict::open;
  for (allowed_ += steps; verdict == Verdict::open && effort_.steps < allowed_ && !run_.stopped();) {
    verdict = search_->step();
  }
  run_.add_nodes(std::exchange(effort_.nodes, 0));
  if (verdict == Verdict::different) run_.exhausted();
  if (verdict != Verdict::isomorphic) return;
  Mapping mapping;
  for (Vertex v = 0; v < pieces_[0].size(); ++v) {
    mapping.push_back({pieces_[0].origins()[v], pieces_[1].origins()[search_->images()[v]]});
  }
  run_.offer(std::move(mapping));
}

}  // namespace graphmatch::internal::iso

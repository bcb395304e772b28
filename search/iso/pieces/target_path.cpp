#include <graphmatch/search/iso/pieces/target_path.hpp>

#include <algorithm>
#include <bit>

namespace graphmatch::internal::iso {

TargetPath::TargetPath(const TracedPartition& root, Effort& effort) : effort_(effort), partition_(root) {
  // A look at the components costs several passes over the piece, so it is taken at ever longer intervals.
  while (!partition_.discrete() && !(std::has_single_bit(length()) && falls_apart())) {
    effort.stop.throw_if_requested();
    const std::span<const Vertex> cell = partition_.open_cell();
    Level& level = levels_.emplace_back(Level{cell[effort.random.below(static_cast<int>(cell.size()))], cell.size()});
    partition_.choose(level.vertex, &level.record);
  }
  const auto [order, cell] = partition_.cells();
  last_order_.assign(order.begin(), order.end());
  last_cell_.assign(cell.begin(), cell.end());
}

bool TargetPath::falls_apart() {
  constexpr std::uint64_t passes = 4;
  effort_.steps += passes * piece().volume();
  components_ = open_components(piece(), partition_.cells());
  // Each component is copied, so they must shrink fast enough for nested searches to take little memory.
  const auto is_large = [&](const Piece& component) { return component.size() > piece().size() / 4 * 3; };
  if (components_.size() < 2 || std::ranges::any_of(components_, is_large)) components_.clear();
  return !components_.empty();
}

const Deviations* TargetPath::deviations_after_failure(std::size_t depth) {
  Level& level = levels_[depth];
  if (++level.failures <= level.width) return nullptr;
  if (!level.deviations.empty()) return &level.deviations;
  partition_.undo_all();
  for (const Level& above : std::span(levels_).first(depth)) partition_.choose(above.vertex);
  const std::span<const Vertex> cell = partition_.open_cell();
  const TracedPartition::Mark mark = partition_.mark();
  for (const Vertex child : std::vector(cell.begin(), cell.end())) {
    effort_.stop.throw_if_requested();
    ++level.deviations[partition_.follow(child, level.record)];
    partition_.undo(mark);
  }
  effort_.nodes += level.width;
  return &level.deviations;
}

}  // namespace graphmatch::internal::iso

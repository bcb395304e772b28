#include <graphmatch/search/iso/pieces/random_walks.hpp>

namespace graphmatch::internal::iso {

RandomWalks::RandomWalks(const Piece& first, const Piece& second, Effort& effort)
    : effort_(effort), partitions_{TracedPartition(first, effort.steps), TracedPartition(second, effort.steps)} {}

const TracedPartition& RandomWalks::root(int side) {
  partitions_[side].undo_all();
  return partitions_[side];
}

bool RandomWalks::full() const {
  // Some 200,000 short paths, which meet among 10^10 kinds of leaf.
  constexpr std::size_t most_bytes = std::size_t{24} << 20;
  return bytes_ > most_bytes;
}

std::optional<RandomWalks::Meeting> RandomWalks::walk(int side, std::span<const Vertex> start) {
  constexpr std::size_t bytes_of_an_entry = 96;
  const std::uint64_t steps_before = effort_.steps;
  TracedPartition& partition = partitions_[side];
  Path path(start.begin(), start.end());
  partition.undo_all();
  for (std::size_t depth = 0; !partition.discrete(); ++depth, ++effort_.nodes) {
    effort_.stop.throw_if_requested();
    const std::span<const Vertex> cell = partition.open_cell();
    if (depth == path.size()) path.push_back(cell[effort_.random.below(static_cast<int>(cell.size()))]);
    partition.choose(path[depth]);
  }
  steps_of_a_walk_ = ++effort_.steps - steps_before;
  const std::uint64_t trace = partition.trace();
  const std::span<const Vertex> leaf = partition.cells().order;

  if (const auto met = from_root_[1 - side].find(trace); met != from_root_[1 - side].end()) {
    if (std::optional<Images> images = images_to(side, leaf, 1 - side, met->second)) {
      return Meeting{true, side == 1 ? std::move(*images) : inverse_of(*images)};
    }
  }
  Leaves& leaves = (start.empty() ? from_root_ : from_within_)[side];
  const auto met = leaves.find(trace);
  if (met == leaves.end()) {
    if (full()) return std::nullopt;
    bytes_ += bytes_of_an_entry + sizeof(Vertex) * path.size();
    leaves.emplace(trace, std::move(path));
    return std::nullopt;
  }
  std::swap(met->second, path);
  std::optional<Images> images = images_to(side, std::vector(leaf.begin(), leaf.end()), side, path);
  if (!images) return std::nullopt;
  return Meeting{false, std::move(*images)};
}

// The isomorphism from the end of a path to a leaf, if that is one.
std::optional<Images> RandomWalks::images_to(int side, std::span<const Vertex> leaf, int other_side,
                                             const Path& other_path) {
  TracedPartition& other = partitions_[other_side];
  other.undo_all();
  for (const Vertex v : other_path) other.choose(v);
  Images images = images_by_position(other.cells().order, leaf);
  effort_.steps += other.piece().volume();
  if (!is_isomorphism(other.piece(), partitions_[side].piece(), images)) return std::nullopt;
  return images;
}

Images inverse_of(const Images& images) {
  Images inverse(images.size());
  for (Vertex v = 0; v < images.size(); ++v) inverse[images[v]] = v;
  return inverse;
}

}  // namespace graphmatch::internal::iso

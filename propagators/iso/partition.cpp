#include <graphmatch/propagators/iso/partition.hpp>
#include <graphmatch/propagators/iso/space_array.hpp>

#include <algorithm>
#include <numeric>
#include <utility>

namespace graphmatch::internal::iso {
namespace {

// The two sides and the cells' ends lie in one block, so that a clone is one copy.
constexpr std::size_t arrays_in_block = 7;

Partition::Side side_at(int* start, std::size_t size) { return {start, start + size, start + 2 * size}; }

}  // namespace

Partition::Partition(Gecode::Space& home, int size, int* block)
    : size_(size),
      sides_{side_at(block, size), side_at(block + std::size_t{3} * size, size)},
      ends_(block + std::size_t{6} * size),
      open_(new_array<Cell>(home, size)),
      fresh_(new_array<Cell>(home, size)),
      changed_(new_array<Cell>(home, std::size_t{2} * size)) {}

Partition::Partition(Gecode::Space& home, int size)
    : Partition(home, size, new_array<int>(home, arrays_in_block * size)) {
  for (const Side& side : sides_) {
    std::iota(side.order, side.order + size, 0);
    std::iota(side.position, side.position + size, 0);
    std::fill_n(side.cell, size, 0);
  }
  std::fill_n(ends_, size, size);
  cell_count_ = std::min(size, 1);
  if (size > 1) open_[open_count_++] = 0;
}

Partition::Partition(Gecode::Space& home, const Partition& other)
    : Partition(home, other.size_, new_array<int>(home, arrays_in_block * other.size_)) {
  std::copy_n(other.sides_[0].order, arrays_in_block * size_, sides_[0].order);
  std::copy_n(other.open_, other.open_count_, open_);
  cell_count_ = other.cell_count_;
  open_count_ = other.open_count_;
  ranked_count_ = other.ranked_count_;
}

void Partition::split_off(Cell cell, int from) {
  ends_[from] = std::exchange(ends_[cell], from);
  for (const Side& side : sides_) {
    for (int position = from; position < ends_[from]; ++position) side.cell[side.order[position]] = from;
  }
  ++cell_count_;
  if (size(from) > 1) open_[open_count_++] = from;
  changed_[changed_count_++] = from;
  if (size(from) > 1 || size(cell) == 1) changed_[changed_count_++] = cell;
}

void Partition::separate(std::span<const Vertex> vertices, std::span<const Vertex> images) {
  const Cell cell = sides_[0].cell[vertices.front()];
  int from = ends_[cell];
  for (std::size_t i = 0; i < vertices.size(); ++i) {
    sides_[0].move(vertices[i], --from);
    sides_[1].move(images[i], from);
  }
  split_off(cell, from);
  fresh_[fresh_count_++] = from;
}

std::span<const Vertex> Partition::sorted_images(Cell cell) const {
  const Side& side = sides_[1];
  if (!std::is_sorted(side.order + cell, side.order + ends_[cell])) {
    std::sort(side.order + cell, side.order + ends_[cell]);
    for (int position = cell; position < ends_[cell]; ++position) side.position[side.order[position]] = position;
  }
  return members(1, cell);
}

void Partition::rank_new_cells() {
  Cell* const begin = open_ + ranked_count_;
  Cell* const end = std::remove_if(begin, open_ + open_count_, [&](Cell cell) { return size(cell) == 1; });
  if (begin != end) {
    std::iter_swap(std::max_element(begin, end, [&](Cell left, Cell right) { return size(left) < size(right); }),
                   end - 1);
  }
  open_count_ = static_cast<int>(end - open_);
  while (open_count_ > 0 && size(open_cell()) == 1) --open_count_;
  ranked_count_ = open_count_;
}

}  // namespace graphmatch::internal::iso

#pragma once

#include <graphmatch/instances/graph.hpp>

#include <gecode/kernel.hh>

#include <array>
#include <utility>

namespace graphmatch::internal::iso {

/// A cell is named by the position at which it begins. It keeps that name when parts are split off its end.
using Cell = int;

/// The vertices of two graphs, divided into cells that hold equally many of each, in the memory of a space.
/// A vertex can only map into its own cell. Side 0 is the first graph and side 1 the second.
class Partition {
 public:
  struct Side {
    /// The vertices, cell by cell.
    Vertex* order;
    int* position;
    Cell* cell;

    void move(Vertex v, int to) const {
      const Vertex other = order[to];
      order[position[other] = position[v]] = other;
      order[position[v] = to] = v;
    }
  };

  /// One cell, for that many vertices a side.
  Partition(Gecode::Space& home, int size);
  /// The other has no fresh cells, and its changes have been taken.
  Partition(Gecode::Space& home, const Partition& other);

  int size() const { return size_; }
  int cell_count() const { return cell_count_; }
  bool discrete() const { return cell_count_ == size_; }
  const Side& side(int index) const { return sides_[index]; }
  int end(Cell cell) const { return ends_[cell]; }
  int size(Cell cell) const { return ends_[cell] - cell; }
  std::span<const Vertex> members(int side, Cell cell) const {
    return {sides_[side].order + cell, sides_[side].order + ends_[cell]};
  }
  /// The members on the second side, in rising order. It sorts them in place, as their order means nothing.
  std::span<const Vertex> sorted_images(Cell cell) const;
  /// By vertex, its cell.
  std::span<const Cell> cells(int side) const { return {sides_[side].cell, sides_[side].cell + size_}; }

  /// Makes the end of a cell, from a position after its beginning, a cell of its own.
  void split_off(Cell cell, int from);
  /// Gives some vertices of one cell, and equally many of its images, a fresh cell of their own. They are not all of
  /// it.
  void separate(std::span<const Vertex> vertices, std::span<const Vertex> images);
  void individualise(Vertex a, Vertex x) { separate({&a, 1}, {&x, 1}); }
  /// The fresh cells, which are then fresh no more.
  std::span<const Cell> take_fresh_cells() { return {fresh_, fresh_ + std::exchange(fresh_count_, 0)}; }
  /// The cells that were split since the last call, some more than once. One that has only lost single pairs is left
  /// out, unless it is now a single pair itself.
  std::span<Cell> take_changed_cells() { return {changed_, changed_ + std::exchange(changed_count_, 0)}; }

  /// The largest cell that the last refinement made, or else an older one with more than one pair. Following it keeps
  /// a search inside one part of a graph until that is finished. The partition is not discrete.
  Cell open_cell() const { return open_[open_count_ - 1]; }
  /// Ends a refinement, and settles open_cell().
  void rank_new_cells();

 private:
  Partition(Gecode::Space& home, int size, int* block);

  int size_;
  std::array<Side, 2> sides_;
  int* ends_;
  int cell_count_ = 0;
  Cell* open_;  // a stack that holds every cell of more than one pair
  int open_count_ = 0;
  int ranked_count_ = 0;
  Cell* fresh_;
  int fresh_count_ = 0;
  Cell* changed_;
  int changed_count_ = 0;
};

}  // namespace graphmatch::internal::iso

#pragma once

#include <graphmatch/propagators/iso/pieces/piece.hpp>

namespace graphmatch::internal::iso {

/// The equitable partition of one piece, which can be refined and taken back in place. Where the model's partition
/// compares two graphs as it splits, this one leaves a *trace*: a hash of all that it did, which does not depend on how
/// the vertices are numbered. So one node can be compared with any number of others, in either graph.
class TracedPartition {
 public:
  /// The trace after each splitting cell of one refinement.
  using Record = std::vector<std::uint64_t>;

  struct Mark {
    std::size_t splits;
    int first_open;
    std::uint64_t trace;
  };

  /// Refines the piece's colours. It adds the arcs that it looks at to `steps`. Both must outlive it.
  TracedPartition(const Piece& piece, std::uint64_t& steps);

  const Piece& piece() const { return *piece_; }
  Cells cells() const { return {order_, cell_}; }
  bool discrete() const { return cell_count_ == piece_->size(); }
  std::uint64_t trace() const { return trace_; }

  /// The cell to branch on after a refinement: the largest that it made, or else the first with several vertices.
  std::span<const Vertex> open_cell();

  /// Gives a vertex of a larger cell one of its own, and refines.
  void choose(Vertex v, Record* record = nullptr);
  /// Likewise, and returns 0 if that goes as recorded. Otherwise it gives up soon, and returns a hash of how it
  /// deviated; the partition is then good only for undoing.
  std::uint64_t follow(Vertex v, const Record& record);

  Mark mark() const { return {splits_.size(), first_open_, trace_}; }
  void undo(Mark mark);
  void undo_all() { undo(root_); }

 private:
  int size(int cell) const { return ends_[cell] - cell; }
  void move(Vertex v, int to);
  void split_off(int cell, int from);
  void individualise(Vertex v);
  void enqueue(int cell);
  bool refine_once();
  void split_by(int splitter);
  std::uint64_t split_cell(int cell);

  const Piece* piece_;
  std::uint64_t* steps_;
  std::vector<Vertex> order_;
  std::vector<int> position_;
  std::vector<int> cell_;
  std::vector<int> ends_;  // by cell
  int cell_count_ = 0;
  int first_open_ = 0;  // no cell before it has several vertices
  std::uint64_t trace_ = 0;
  std::vector<int> splits_;
  std::size_t splits_before_refinement_ = 0;
  Mark root_{};

  // Single vertices split most for their cost, so they have a queue of their own that goes first.
  struct Queue {
    std::vector<int> cells;
    std::size_t next = 0;
  };
  std::array<Queue, 2> queues_;
  std::vector<char> queued_;

  // These are empty, or all 0, between splitters.
  std::vector<std::uint64_t> sums_;
  std::vector<Vertex> touched_;
  std::vector<int> touched_in_cell_;
  std::vector<int> touched_cells_;
  std::vector<int> new_splitters_;
};

/// The bijection between two discrete partitions of equally many vertices, each given by its order.
Images images_by_position(std::span<const Vertex> from, std::span<const Vertex> to);

}  // namespace graphmatch::internal::iso

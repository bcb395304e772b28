#include <graphmatch/propagators/iso/pieces/sums.hpp>
#include <graphmatch/propagators/iso/pieces/traced_partition.hpp>

#include <algorithm>
#include <numeric>
#include <utility>

namespace graphmatch::internal::iso {
namespace {

// The first difference from a record is much the same at all nodes; this many more splitters tell them apart.
constexpr int splitters_past_a_deviation = 16;
// What a splitter and a vertex that it touches cost, beside an arc.
constexpr std::uint64_t steps_of_a_splitter = 10;
constexpr std::uint64_t steps_of_a_touch = 3;

std::uint64_t hash_of_part(int position, std::uint64_t sum) { return mix((std::uint64_t{1} * position << 40) + sum); }

}  // namespace

TracedPartition::TracedPartition(const Piece& piece, std::uint64_t& steps)
    : piece_(&piece),
      steps_(&steps),
      order_(piece.size()),
      position_(piece.size()),
      cell_(piece.size()),
      ends_(piece.size()),
      queued_(piece.size(), 0),
      sums_(piece.size(), 0),
      touched_(piece.size() + 1),
      touched_in_cell_(piece.size(), 0) {
  std::iota(order_.begin(), order_.end(), 0);
  std::iota(position_.begin(), position_.end(), 0);
  for (Vertex v = 0; v < piece.size(); ++v) {
    cell_[v] = v > 0 && piece.colours()[v] == piece.colours()[v - 1] ? cell_[v - 1] : v;
    ends_[cell_[v]] = v + 1;
  }
  for (int cell = 0; cell < piece.size(); cell = ends_[cell], ++cell_count_) enqueue(cell);
  while (refine_once()) {
  }
  root_ = mark();
}

std::span<const Vertex> TracedPartition::open_cell() {
  while (size(first_open_) == 1) ++first_open_;
  int best = -1;
  const auto consider = [&](int cell) {
    if (size(cell) > 1 && (best < 0 || std::pair(size(cell), -cell) > std::pair(size(best), -best))) best = cell;
  };
  if (splits_.size() == root_.splits) {
    for (int cell = first_open_; cell < piece_->size(); cell = ends_[cell]) consider(cell);
  } else {
    for (const int cell : std::span(splits_).subspan(splits_before_refinement_)) {
      consider(cell);
      consider(cell_[order_[cell - 1]]);
    }
  }
  if (best < 0) best = first_open_;
  return std::span(order_).subspan(best, size(best));
}

void TracedPartition::choose(Vertex v, Record* record) {
  for (individualise(v); refine_once();) {
    if (record != nullptr) record->push_back(trace_);
  }
}

std::uint64_t TracedPartition::follow(Vertex v, const Record& record) {
  individualise(v);
  std::size_t done = 0;
  bool goes_on = false;
  while ((goes_on = refine_once()) && done < record.size() && trace_ == record[done]) ++done;
  if (!goes_on && done == record.size()) return 0;
  for (int left = splitters_past_a_deviation; left > 0 && refine_once(); --left) {
  }
  return trace_ | 1;
}

void TracedPartition::undo(Mark mark) {
  for (; splits_.size() > mark.splits; splits_.pop_back(), --cell_count_) {
    const int from = splits_.back();
    const int cell = cell_[order_[from - 1]];
    ends_[cell] = ends_[from];
    for (int position = from; position < ends_[cell]; ++position) cell_[order_[position]] = cell;
  }
  first_open_ = mark.first_open;
  trace_ = mark.trace;
}

void TracedPartition::move(Vertex v, int to) {
  const Vertex other = order_[to];
  order_[position_[other] = position_[v]] = other;
  order_[position_[v] = to] = v;
}

void TracedPartition::split_off(int cell, int from) {
  ends_[from] = std::exchange(ends_[cell], from);
  for (int position = from; position < ends_[from]; ++position) cell_[order_[position]] = from;
  splits_.push_back(from);
  ++cell_count_;
}

void TracedPartition::individualise(Vertex v) {
  for (Queue& queue : queues_) {
    for (const int cell : std::span(queue.cells).subspan(std::exchange(queue.next, 0))) queued_[cell] = 0;
    queue.cells.clear();
  }
  splits_before_refinement_ = splits_.size();
  const int last = ends_[cell_[v]] - 1;
  move(v, last);
  split_off(cell_[v], last);
  enqueue(last);
  // Even a choice that leaves nothing to refine must show in the trace.
  trace_ = mix(trace_ + last);
}

void TracedPartition::enqueue(int cell) {
  queues_[size(cell) == 1 ? 0 : 1].cells.push_back(cell);
  queued_[cell] = 1;
}

// A discrete partition is not refined further: whoever uses it checks the bijection.
bool TracedPartition::refine_once() {
  Queue& queue = queues_[queues_[0].next < queues_[0].cells.size() ? 0 : 1];
  if (discrete() || queue.next == queue.cells.size()) return false;
  const int splitter = queue.cells[queue.next++];
  queued_[splitter] = 0;
  split_by(splitter);
  return true;
}

// Cells are touched in an order that depends on the numbering, so their hashes are summed and their parts are sorted.
void TracedPartition::split_by(int splitter) {
  std::uint64_t* const sums = sums_.data();
  Vertex* const touched = touched_.data();
  std::size_t count = 0;
  std::uint64_t steps = steps_of_a_splitter;
  for (const Vertex v : std::span(order_).subspan(splitter, size(splitter))) {
    steps += piece_->arcs(v).size();
    for (const auto [w, weight] : piece_->arcs(v)) {
      touched[count] = w;
      count += sums[w] == 0 ? 1 : 0;
      sums[w] += weight;
    }
  }
  *steps_ += steps + steps_of_a_touch * count;
  std::uint64_t hash = splitter;
  for (const Vertex w : std::span(touched, count)) {
    const int cell = cell_[w];
    if (size(cell) == 1) {
      hash += hash_of_part(cell, sums[w]);
      continue;
    }
    if (touched_in_cell_[cell] == 0) touched_cells_.push_back(cell);
    move(w, ends_[cell] - ++touched_in_cell_[cell]);
  }
  for (const int cell : touched_cells_) hash += split_cell(cell);
  trace_ = mix(trace_ + hash);
  std::ranges::sort(new_splitters_);
  for (const int cell : new_splitters_) enqueue(cell);
  for (const Vertex w : std::span(touched, count)) sums[w] = 0;
  touched_cells_.clear();
  new_splitters_.clear();
}

std::uint64_t TracedPartition::split_cell(int cell) {
  const int end = ends_[cell];
  const int begin = end - std::exchange(touched_in_cell_[cell], 0);
  if (end - begin > 1) {
    sort_by_sum(order_.data() + begin, order_.data() + end, sums_.data());
    for (int position = begin; position < end; ++position) position_[order_[position]] = position;
  }
  std::uint64_t hash = 0;
  for (int position = end - 1; position >= begin; --position) {
    const std::uint64_t sum = sums_[order_[position]];
    if (position > cell && sums_[order_[position - 1]] == sum) continue;
    if (position > cell) split_off(cell, position);
    hash += hash_of_part(position, sum);
  }
  // The arcs into one part follow from those into the others and into the whole, which is done or is queued.
  int spared = cell;
  for (int part = cell; queued_[cell] == 0 && part < end; part = ends_[part]) {
    if (size(part) > size(spared)) spared = part;
  }
  for (int part = cell; part < end; part = ends_[part]) {
    if (part != spared) new_splitters_.push_back(part);
  }
  return hash;
}

Images images_by_position(std::span<const Vertex> from, std::span<const Vertex> to) {
  Images images(from.size());
  for (std::size_t position = 0; position < from.size(); ++position) images[from[position]] = to[position];
  return images;
}

}  // namespace graphmatch::internal::iso

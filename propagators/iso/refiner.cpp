#include <graphmatch/propagators/iso/pieces/sums.hpp>
#include <graphmatch/propagators/iso/refiner.hpp>

#include <utility>

namespace graphmatch::internal::iso {

// Kept by each thread, and left all zero, so that a refinement costs only what it touches.
struct Refiner::Scratch {
  struct Side {
    std::vector<std::uint64_t> sums;
    std::vector<Vertex> touched;
    int touched_count = 0;
    std::vector<int> touched_in_cell;
  };

  std::array<Side, 2> sides;
  std::vector<Cell> touched_cells;
  std::vector<char> queued;
  std::vector<Cell> queue;
};

Refiner::Scratch& Refiner::scratch_for(int size) {
  thread_local Scratch scratch;
  if (scratch.queued.size() <= size) {
    for (Scratch::Side& side : scratch.sides) {
      side.sums.resize(size + 1);
      side.touched.resize(size + 1);
      side.touched_in_cell.resize(size + 1);
    }
    scratch.queued.resize(size + 1);
  }
  return scratch;
}

Refiner::Refiner(PartitionProblem& problem, Partition& partition)
    : problem_(problem),
      partition_(partition),
      weighted_(!problem.graphs().all_edges_match()),
      scratch_(scratch_for(partition.size())) {
  for (const Cell cell : partition.take_fresh_cells()) enqueue(cell);
}

Refiner::~Refiner() {
  // The node was also cloned, which takes about as long as half an edge for each vertex.
  problem_.add_steps(steps_ + partition_.size() / 2);
  for (const Cell cell : scratch_.queue) scratch_.queued[cell] = 0;
  scratch_.queue.clear();
  // Only an exception leaves vertices touched; starting afresh is then the simple way to be all zero.
  if (scratch_.sides[0].touched_count > 0) scratch_ = {};
}

void Refiner::touch(int side, Vertex v, std::uint64_t sum) {
  Scratch::Side& own = scratch_.sides[side];
  own.sums[v] = sum;
  own.touched[own.touched_count++] = v;
}

void Refiner::enqueue(Cell cell) {
  if (scratch_.queued[cell] != 0) return;
  scratch_.queue.push_back(cell);
  scratch_.queued[cell] = 1;
}

bool Refiner::split_by_degree() {
  if (weighted_) return split_by_edges(0, partition_.size());
  return split_by(0, partition_.size(), [&](int side, Vertex v) {
    return std::uint64_t{problem_.graph(side).out(v).size()} << 32 | problem_.graph(side).in(v).size();
  });
}

bool Refiner::stabilise() {
  for (std::size_t next = 0; next < scratch_.queue.size(); ++next) {
    const Cell cell = scratch_.queue[next];
    scratch_.queued[cell] = 0;
    if (problem_.context().stopped() || !split_by_edges(cell, partition_.end(cell))) return false;
  }
  scratch_.queue.clear();
  return true;
}

// The first pass may split the splitter, but its positions still hold the same vertices.
bool Refiner::split_by_edges(int begin, int end) {
  for (int pass = problem_.graphs().directed() ? 0 : 1; pass < 2; ++pass) {
    for (int side = 0; side < 2; ++side) add_edges(side, begin, end, pass == 1);
    if (!split_touched()) return false;
  }
  return true;
}

void Refiner::add_edges(int side, int begin, int end, bool outgoing) {
  const Graph& graph = problem_.graph(side);
  const int* const classes = problem_.classes(side).data();
  const Vertex* const order = partition_.side(side).order;
  std::uint64_t* const sums = scratch_.sides[side].sums.data();
  Vertex* const touched = scratch_.sides[side].touched.data();
  int count = 0;
  std::uint64_t steps = 0;
  const auto add = [&](Vertex w, std::uint64_t weight) {
    touched[count] = w;
    count += sums[w] == 0 ? 1 : 0;
    sums[w] += weight;
  };
  for (int position = begin; position < end; ++position) {
    const Vertex v = order[position];
    const std::span<const Vertex> ends = outgoing ? graph.out(v) : graph.in(v);
    steps += 1 + ends.size();
    if (weighted_) {
      const std::span<const Edge> edges = outgoing ? graph.out_edges(v) : graph.in_edges(v);
      for (std::size_t i = 0; i < ends.size(); ++i) add(ends[i], weight_of(classes[graph.edge_label_set(edges[i])]));
    } else {
      for (const Vertex w : ends) add(w, 1);
    }
  }
  scratch_.sides[side].touched_count = count;
  steps_ += steps;
}

bool Refiner::split_touched() {
  bool alike = gather_touched();
  const bool gathered = !scratch_.touched_cells.empty();
  for (const Cell cell : scratch_.touched_cells) {
    alike = alike && split_cell(cell);
    for (Scratch::Side& side : scratch_.sides) side.touched_in_cell[cell] = 0;
  }
  scratch_.touched_cells.clear();
  for (int index = 0; index < 2; ++index) {
    Scratch::Side& side = scratch_.sides[index];
    for (const Vertex v : std::span(side.touched).first(std::exchange(side.touched_count, 0))) {
      side.sums[v] = 0;
      if (!alike && gathered) side.touched_in_cell[partition_.side(index).cell[v]] = 0;
    }
  }
  return alike;
}

// Moves the touched vertices of each larger cell to its end, and compares those that are paired already. If the first
// side's are all matched on the second, then equal totals leave the second none besides.
bool Refiner::gather_touched() {
  auto& [first, second] = scratch_.sides;
  if (first.touched_count != second.touched_count) return false;
  const Partition::Side left = partition_.side(0);
  const Partition::Side right = partition_.side(1);
  for (const Vertex a : std::span(first.touched).first(first.touched_count)) {
    const Cell cell = left.cell[a];
    if (partition_.size(cell) == 1) {
      if (first.sums[a] != second.sums[right.order[cell]]) return false;
      continue;
    }
    if (first.touched_in_cell[cell] == 0) scratch_.touched_cells.push_back(cell);
    left.move(a, partition_.end(cell) - ++first.touched_in_cell[cell]);
  }
  if (scratch_.touched_cells.empty()) return true;
  for (const Vertex x : std::span(second.touched).first(second.touched_count)) {
    const Cell cell = right.cell[x];
    if (partition_.size(cell) > 1) right.move(x, partition_.end(cell) - ++second.touched_in_cell[cell]);
  }
  return true;
}

bool Refiner::split_cell(Cell cell) {
  const int touched = scratch_.sides[0].touched_in_cell[cell];
  if (touched != scratch_.sides[1].touched_in_cell[cell]) return false;
  const int end = partition_.end(cell);
  const int begin = end - touched;
  for (int index = 0; index < 2 && touched > 1; ++index) {
    const Partition::Side side = partition_.side(index);
    sort_by_sum(side.order + begin, side.order + end, scratch_.sides[index].sums.data());
    for (int position = begin; position < end; ++position) side.position[side.order[position]] = position;
  }
  const auto sum_at = [&](int side, int position) {
    return scratch_.sides[side].sums[partition_.side(side).order[position]];
  };
  for (int position = end - 1; position >= begin; --position) {
    if (sum_at(0, position) != sum_at(1, position)) return false;
    if (position > cell && sum_at(0, position - 1) != sum_at(0, position)) partition_.split_off(cell, position);
  }
  // The edges into one part follow from those into the others and into the whole, which is done or is queued.
  Cell spared = cell;
  for (Cell part = cell; scratch_.queued[cell] == 0 && part < end; part = partition_.end(part)) {
    if (partition_.size(part) > partition_.size(spared)) spared = part;
  }
  for (Cell part = cell; part < end; part = partition_.end(part)) {
    if (part != spared) enqueue(part);
  }
  return true;
}

}  // namespace graphmatch::internal::iso

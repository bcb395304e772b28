#include <graphmatch/instances/graph/indexing.hpp>
#include <graphmatch/propagators/sub/network/degree_sequences.hpp>

#include <algorithm>
#include <functional>

namespace graphmatch::internal::sub {
namespace {

// The rows with each neighbour replaced by its degree, falling. Each vertex, by falling degree, adds its own to the
// rows that hold it, which is much faster than sorting them.
Adjacency degree_sequences(const Adjacency& rows, bool symmetric) {
  const int size = static_cast<int>(rows.start.size()) - 1;
  const auto degree = [&](Vertex v) { return rows.start[v + 1] - rows.start[v]; };
  const Adjacency by_falling_degree = group_by_row<false>(size, [&](const auto& add) {
    for (Vertex v = 0; v < size; ++v) add(size - 1 - degree(v), v, no_edge);
  });
  const Adjacency turned = group_by_row<false>(size, [&](const auto& add) {
    for (Vertex v = 0; v < size && !symmetric; ++v) {
      for (const Vertex w : rows.neighbours_of(v)) add(w, v, no_edge);
    }
  });
  Adjacency sequences{.start = rows.start, .neighbours = std::vector<int>(rows.neighbours.size())};
  std::vector<int> next = rows.start;
  for (const Vertex w : by_falling_degree.neighbours) {
    const int own = degree(w);
    for (const Vertex v : (symmetric ? rows : turned).neighbours_of(w)) sequences.neighbours[next[v]++] = own;
  }
  return sequences;
}

}  // namespace

void filter_by_degree_sequences(const Shape& shape, Candidates& candidates, const Cancellation& stop) {
  if (!candidates.separate()) return;
  const Adjacency pattern = degree_sequences(shape.pattern, shape.symmetric);
  const Adjacency target = degree_sequences(shape.target, shape.symmetric);
  for (Vertex a = 0; a < candidates.pattern_size(); ++a) {
    stop.throw_if_requested();
    const auto needed = pattern.neighbours_of(a);
    if (needed.empty()) continue;
    candidates.keep_if(a, [&](Vertex x) {
      const auto offered = target.neighbours_of(x);
      if (offered.size() < needed.size()) return false;
      return offered[needed.size() - 1] >= needed.front() ||
             std::equal(needed.begin(), needed.end(), offered.begin(), std::less_equal());
    });
  }
}

bool degrees_leave_room(const Question& question) {
  const int size = question.pattern().vertex_count();
  // By degree, the target's vertices less the pattern's; no degree past the pattern's size matters.
  std::vector<int> spare(size + 1, 0);
  for (Vertex a = 0; a < size; ++a) --spare[question.pattern().out(a).size()];
  for (Vertex x = 0; x < question.target().vertex_count(); ++x) {
    ++spare[std::min<std::size_t>(size, question.target().out(x).size())];
  }
  int room = 0;
  return std::all_of(spare.rbegin(), spare.rend(), [&](int more) { return (room += more) >= 0; });
}

}  // namespace graphmatch::internal::sub

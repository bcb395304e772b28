#include <graphmatch/propagators/sub/network/path_counts.hpp>
#include <graphmatch/support/bits/bits.hpp>

#include <algorithm>
#include <array>

namespace graphmatch::internal::sub {
namespace {

// Counts the common neighbours of one vertex after another with all the rest.
class CommonNeighbours {
 public:
  explicit CommonNeighbours(const Adjacency& rows)
      : rows_(rows), counts_(rows.start.size() - 1, 0), marks_(bits::words_for(static_cast<int>(counts_.size())), 0) {}

  // The vertices that have any with x, in rising order. With `two_at_least` it may leave out those that have one,
  // and then need not go through the neighbours of a hub.
  std::span<const Vertex> count(Vertex x, bool two_at_least) {
    for (const Vertex y : reached_) counts_[y] = 0;
    reached_.clear();
    const auto around = rows_.neighbours_of(x);
    const auto by_degree = [&](Vertex u, Vertex v) { return degree(u) < degree(v); };
    const Vertex hub = two_at_least && !around.empty() ? *std::max_element(around.begin(), around.end(), by_degree) : x;
    counts_[x] = 1;
    for (const Vertex middle : around) {
      if (middle == hub) continue;
      std::size_t size = reached_.size();
      reached_.resize(size + degree(middle));
      for (const Vertex y : rows_.neighbours_of(middle)) {
        reached_[size] = y;
        size += counts_[y]++ == 0 ? 1 : 0;
      }
      reached_.resize(size);
    }
    counts_[x] = 0;
    for (const Vertex y : hub == x ? std::span<Vertex>() : reached_) {
      counts_[y] += row_holds(rows_.neighbours_of(y), hub) ? 1 : 0;
    }
    sort_reached();
    return reached_;
  }

  int operator[](Vertex y) const { return counts_[y]; }

 private:
  std::size_t degree(Vertex v) const { return rows_.neighbours_of(v).size(); }

  void sort_reached() {
    // To sort a vertex costs about as much as to scan so many words of marks.
    constexpr std::size_t words_a_vertex = 8;
    if (reached_.size() * words_a_vertex < marks_.size()) return std::sort(reached_.begin(), reached_.end());
    for (const Vertex y : reached_) bits::insert(marks_.data(), y);
    Vertex* next = reached_.data();
    bits::for_each(marks_.data(), static_cast<int>(marks_.size()), [&](Vertex y) { *next++ = y; });
    std::fill(marks_.begin(), marks_.end(), 0);
  }

  const Adjacency& rows_;
  std::vector<int> counts_;
  std::vector<bits::Word> marks_;
  std::vector<Vertex> reached_;
};

// Entry k - 1 relates vertices with k common neighbours.
using PathRows = std::array<std::optional<Adjacency>, 4>;

// Fills in the levels that are there, but drops those that grow past `most_pairs`.
void fill_path_rows(const Graph& graph, std::size_t most_pairs, PathRows& levels, const Cancellation& stop) {
  const Adjacency rows = neighbour_rows(graph, Way::either);
  for (Vertex x = 0; x < graph.vertex_count(); ++x) {
    const std::size_t degree = rows.neighbours_of(x).size();
    if (degree * degree > most_pairs + degree) levels[0].reset();
  }
  CommonNeighbours common(rows);
  const auto is_wanted = [](const std::optional<Adjacency>& level) { return level.has_value(); };
  for (Vertex x = 0; x < graph.vertex_count() && std::any_of(levels.begin(), levels.end(), is_wanted); ++x) {
    stop.throw_if_requested();
    std::span<const Vertex> rest = common.count(x, !levels[0]);
    for (int k = 0; k < levels.size(); ++k) {
      if (!levels[k]) continue;
      std::vector<Vertex>& values = levels[k]->neighbours;
      const std::size_t begin = values.size();
      std::size_t size = begin;
      values.resize(size + rest.size());
      for (const Vertex y : rest) {
        values[size] = y;
        size += common[y] > k ? 1 : 0;
      }
      values.resize(size);
      levels[k]->start.push_back(static_cast<int>(size));
      if (size > most_pairs) {
        levels[k].reset();
      } else {
        rest = std::span(values).subspan(begin);
      }
    }
  }
}

}  // namespace

std::uint64_t path_count_cost(const Question& question) {
  std::uint64_t steps = 0;
  for (const Graph& graph : {question.pattern(), question.target()}) {
    for (Vertex v = 0; v < graph.vertex_count(); ++v) {
      const std::uint64_t degree = graph.out(v).size() + (graph.directed() ? graph.in(v).size() : 0);
      steps += degree * degree;
    }
  }
  return steps;
}

std::vector<Shape> path_shapes(const Question& question, const Cancellation& stop) {
  constexpr std::size_t most_pairs = std::size_t{1} << 22;
  const std::size_t size = question.target().vertex_count();
  const std::size_t edges = question.target().edge_count();
  PathRows pattern;
  pattern.fill(Adjacency{.start = {0}});
  fill_path_rows(question.pattern(), most_pairs, pattern, stop);
  PathRows target;
  for (int k = 0; k < pattern.size(); ++k) {
    if (pattern[k] && !pattern[k]->neighbours.empty()) target[k] = Adjacency{.start = {0}};
  }
  // A relation that holds most pairs, as all round a hub do, filters little for its size.
  constexpr std::size_t most_pairs_an_edge = 128;
  const std::size_t nearly_all_pairs = size * size * 9 / 10;
  fill_path_rows(question.target(), std::min({most_pairs, nearly_all_pairs, most_pairs_an_edge * edges}), target, stop);
  std::vector<Shape> shapes;
  for (int k = 0; k < pattern.size(); ++k) {
    if (target[k]) shapes.push_back({std::move(*pattern[k]), std::move(*target[k])});
  }
  return shapes;
}

void link_path_shapes(std::vector<Shape> shapes, Relations& relations) {
  for (std::size_t level = 0; level < shapes.size(); ++level) {
    const int relation = static_cast<int>(relations.rows.size());
    relations.rows.push_back(std::move(shapes[level].target));
    for (Vertex a = 0; a < relations.links.size(); ++a) {
      const auto stronger =
          level + 1 < shapes.size() ? shapes[level + 1].pattern.neighbours_of(a) : std::span<const Vertex>();
      for (const Vertex b : shapes[level].pattern.neighbours_of(a)) {
        if (!std::binary_search(stronger.begin(), stronger.end(), b)) relations.links[a].push_back({b, relation});
      }
    }
  }
}

}  // namespace graphmatch::internal::sub

#include <graphmatch/instances/graph/indexing.hpp>
#include <graphmatch/propagators/sub/network/candidates.hpp>

#include <map>
#include <numeric>
#include <tuple>

namespace graphmatch::internal::sub {
namespace {

int loop_count(const Graph& graph, Vertex v) { return graph.loop(v) == no_edge ? 0 : 1; }

// The degrees in one direction that an image may have.
struct DegreeRange {
  int least = 0;
  int most = std::numeric_limits<int>::max();

  bool holds(std::size_t degree) const { return degree >= least && degree <= most; }
};

DegreeRange degree_range(const Question& question, std::size_t own_degree) {
  const int degree = static_cast<int>(own_degree);
  if (question.tight()) return {degree, degree};
  if (question.injective() && question.induced) {  // the non-neighbours need room too
    return {degree, degree + question.target().vertex_count() - question.pattern().vertex_count()};
  }
  if (question.injective()) return {degree};
  // One of the neighbours may go round a loop.
  return {question.morphism == Morphism::locally_injective ? std::max(degree - 1, 0) : 0};
}

bool loops_fit(const Question& question, Vertex a, Vertex x) {
  const Edge e = question.pattern().loop(a);
  const Edge f = question.target().loop(x);
  if (e == no_edge) return f == no_edge || !question.induced;
  return f != no_edge && question.graphs.edges_match(e, f);
}

// The target's vertices by label class, so that a labelled pattern vertex looks only at its own kind.
Adjacency vertices_by_class(const GraphPair& graphs) {
  return group_by_row<false>(graphs.class_count(), [&](const auto& add) {
    for (Vertex x = 0; x < graphs.second().vertex_count(); ++x) add(graphs.second_vertex_class(x), x, no_edge);
  });
}

void fill_row(const Question& question, const Adjacency& classes, Vertex a, bits::Word* row) {
  const GraphPair& graphs = question.graphs;
  const Graph& pattern = question.pattern();
  const Graph& target = question.target();
  const DegreeRange out = degree_range(question, pattern.out(a).size());
  const DegreeRange in = degree_range(question, pattern.in(a).size());
  const bool plain = !pattern.has_loops() && !target.has_loops() && !graphs.has_vertex_predicate() &&
                     !graphs.directed() && question.morphism != Morphism::d_morphism;
  const auto rest_fits = [&](Vertex x) {
    const bool covers = question.morphism != Morphism::d_morphism ||
                        target.out(x).size() + loop_count(target, x) <= pattern.out(a).size() + loop_count(pattern, a);
    return covers && in.holds(target.in(x).size()) && loops_fit(question, a, x) && graphs.vertices_match(a, x);
  };
  for (int label_class = 0; label_class < graphs.class_count(); ++label_class) {
    if (!graphs.classes_match(graphs.first_vertex_class(a), label_class)) continue;
    for (const Vertex x : classes.neighbours_of(label_class)) {
      const bool fits = out.holds(target.out(x).size()) && (plain || rest_fits(x));
      row[x >> 6] |= bits::Word{fits} << (x & 63);
    }
  }
}

}  // namespace

Candidates::Candidates(const Question& question, const Cancellation& stop) {
  const GraphPair& graphs = question.graphs;
  const Graph& pattern = question.pattern();
  std::map<std::tuple<int, std::size_t, std::size_t, int, Vertex>, int> kinds;
  std::vector<Vertex> examples;
  row_of_.reserve(pattern.vertex_count());
  for (Vertex a = 0; a < pattern.vertex_count(); ++a) {
    const Edge loop = pattern.loop(a);
    const bool one_of_a_kind = graphs.has_vertex_predicate() || (loop != no_edge && graphs.has_edge_predicate());
    const auto [kind, is_new] =
        kinds.try_emplace({graphs.first_vertex_class(a), pattern.out(a).size(), pattern.in(a).size(),
                           loop == no_edge ? -1 : graphs.first_edge_class(loop), one_of_a_kind ? a : -1},
                          static_cast<int>(examples.size()));
    if (is_new) examples.push_back(a);
    row_of_.push_back(kind->second);
  }
  rows_ = bits::Matrix(examples.size(), question.target().vertex_count());
  const Adjacency classes = vertices_by_class(graphs);
  for (const Vertex a : examples) {
    stop.throw_if_requested();
    fill_row(question, classes, a, rows_[row_of_[a]]);
    sizes_.push_back(bits::count(row(a), words()));
  }
}

bool Candidates::some_vertex_has_none() const { return std::count(sizes_.begin(), sizes_.end(), 0) > 0; }

bool Candidates::separate() {
  constexpr std::size_t most_words = std::size_t{1} << 24;
  if (separated_ || row_of_.size() * words() > most_words) return separated_;
  bits::Matrix rows(row_of_.size(), words() * 64);
  std::vector<int> sizes(row_of_.size());
  for (Vertex a = 0; a < pattern_size(); ++a) {
    std::copy_n(row(a), words(), rows[a]);
    sizes[a] = size(a);
  }
  rows_ = std::move(rows);
  sizes_ = std::move(sizes);
  std::iota(row_of_.begin(), row_of_.end(), 0);
  return separated_ = true;
}

}  // namespace graphmatch::internal::sub

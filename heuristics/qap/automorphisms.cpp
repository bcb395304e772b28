#include <graphmatch/heuristics/qap/automorphisms.hpp>
#include <graphmatch/propagators/symmetry/nauty.hpp>

#include <numeric>

namespace graphmatch::internal::qap {
namespace {

// Some milliseconds of nauty's work. Graphs that need more are too large or too regular for a proof to be near.
constexpr std::size_t most_bytes_refined = 1 << 25;

struct TooLong : std::exception {};

// nauty sees an edge as a path through its two darts. Vertices and darts are alike if their lines of gains are.
nauty::Question question_for(const Darts& darts, const Lines& pairs, const Lines& links) {
  const int size = darts.vertex_count();
  nauty::Question question;
  for (Vertex v = 0; v < size; ++v) {
    question.start.push_back(question.neighbours.size());
    question.degrees.push_back(darts.degree(v));
    for (int d = darts.start[v]; d < darts.start[v + 1]; ++d) question.neighbours.push_back(size + d);
  }
  for (const int back : darts.reverse) {
    question.start.push_back(question.neighbours.size());
    question.degrees.push_back(2);
    question.neighbours.insert(question.neighbours.end(), {darts.head[back], size + back});
  }
  const auto add_cells = [&](const Lines& lines, int count, int offset) {
    std::vector<int> order(count);
    std::iota(order.begin(), order.end(), 0);
    std::ranges::stable_sort(order, [&](int one, int other) { return lines.compare(one, other) < 0; });
    for (int k = 0; k < count; ++k) {
      question.order.push_back(offset + order[k]);
      question.cell_goes_on.push_back(k + 1 < count && lines.equal(order[k], order[k + 1]) ? 1 : 0);
    }
  };
  add_cells(pairs, size, 0);
  add_cells(links, darts.count(), size);
  return question;
}

Automorphisms automorphisms_of(const Darts& darts, const Lines& pairs, const Lines& links,
                               const Cancellation& cancellation) {
  if (darts.count() == 0) return {};
  const nauty::Meanwhile watch = [spent = std::size_t{0}](std::size_t bytes) mutable {
    if ((spent += bytes) > most_bytes_refined) throw TooLong();
  };
  nauty::Question question = question_for(darts, pairs, links);
  question.wanted = {.generators = true, .meanwhile = &watch};
  try {
    Automorphisms found{nauty::ask(std::move(question), &cancellation).generators};
    for (Mapping& moves : found.generators) {
      std::erase_if(moves, [&](Pair move) { return move.first >= darts.vertex_count(); });
    }
    return found;
  } catch (const TooLong&) {
    return {};
  }
}

}  // namespace

std::pair<Automorphisms, Automorphisms> find_automorphisms(const Tables& tables, const Cancellation& cancellation) {
  return {automorphisms_of(tables.first(), tables.pair_rows(), tables.link_rows(), cancellation),
          automorphisms_of(tables.second(), tables.pair_columns(), tables.link_columns(), cancellation)};
}

}  // namespace graphmatch::internal::qap

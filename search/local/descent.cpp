#include <graphmatch/heuristics/scorers/scorers.hpp>
#include <graphmatch/search/local/descent.hpp>

#include <numeric>

namespace graphmatch::internal::local {

bool DescentWalk::advance() {
  const MoveScorer& scorer = position_.scorer();
  while (may_move() && start_try()) {
    start_at_random();
    // A start that was cut short may have fewer extra edges than any whole mapping.
    if (position_.context().stopped() && scorer.lacks_pairs()) break;
    descend();
    best_score_ = std::max(best_score_, scorer.score());
    if (scorer.is_solution()) return propose();
    if (best_score_ == 0 && !proposal().is_solution) break;
  }
  return false;
}

std::optional<double> DescentWalk::mismatch() const {
  if (best_score_ == no_move) return std::nullopt;
  return mismatch_of_score(position_.scorer().graphs(), best_score_);
}

void DescentWalk::start_at_random() {
  const auto shuffled_vertices = [&](int count) {
    std::vector<Vertex> vertices(count);
    std::iota(vertices.begin(), vertices.end(), 0);
    position_.random().shuffle(vertices);
    return vertices;
  };
  position_.clear();
  const MoveScorer& scorer = position_.scorer();
  std::vector<Vertex> free = shuffled_vertices(position_.columns());
  std::erase_if(free, [&](Vertex x) { return !scorer.preimages(x).empty(); });
  Move move;
  for (const Vertex a : shuffled_vertices(position_.rows())) {
    if (!scorer.images(a).empty() || position_.context().stopped()) continue;
    const auto image = std::find_if(free.rbegin(), free.rend(), [&](Vertex x) {
      return position_.plan({a, x}, 0, move) && position_.admits(move, Extent::part);
    });
    if (image == free.rend()) continue;
    position_.make(move);
    *image = free.back();
    free.pop_back();
  }
}

void DescentWalk::descend() {
  const int sweep = picker_.turns_per_sweep();
  // Enough for each vertex to move away and back. Longer plateaus seldom lead down, and a new try is cheap.
  constexpr int plateau_moves_a_vertex = 2;
  const int longest_plateau = std::max(sweep, plateau_moves_a_vertex * std::min(position_.rows(), position_.columns()));
  int plateau = 0;
  int without_move = 0;
  for (; position_.scorer().score() < 0 && plateau < longest_plateau && without_move < sweep && may_move();
       count_move()) {
    const Move& move = picker_.pick([](Pair, double gain) { return gain >= 0; });
    without_move = move.flips.empty() ? without_move + 1 : 0;
    if (move.flips.empty()) continue;
    plateau = move.gain > 0 ? 0 : plateau + 1;
    position_.make(move);
  }
}

}  // namespace graphmatch::internal::local

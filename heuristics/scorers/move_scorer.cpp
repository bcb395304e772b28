#include <graphmatch/heuristics/scorers/move_scorer.hpp>

#include <algorithm>

namespace graphmatch::internal {

MoveScorer::MoveScorer(const GraphPair& graphs, Shape shape)
    : graphs_(graphs),
      shape_(shape),
      images_(graphs.first().vertex_count()),
      preimages_(graphs.second().vertex_count()) {}

double MoveScorer::expand(Pair move, double gain, Mapping& flips) {
  flips.assign(1, move);
  return gain;
}

void MoveScorer::flip(Pair pair) {
  const auto [a, x] = pair;
  if (std::erase(images_[a], x) != 0) {
    std::erase(preimages_[x], a);
    --size_;
    remove(pair);
  } else {
    add(pair);
    images_[a].push_back(x);
    preimages_[x].push_back(a);
    ++size_;
  }
}

bool MoveScorer::become(const Mapping& target, const Cancellation& stop) {
  for (const Pair pair : mapping()) {
    if (stop.requested()) return false;
    if (!std::binary_search(target.begin(), target.end(), pair)) flip(pair);
  }
  for (const Pair pair : target) {
    if (stop.requested()) return false;
    if (!holds(pair)) flip(pair);
  }
  return true;
}

bool MoveScorer::lacks_pairs() const {
  return shape_ == Shape::total_injection && size_ < std::min(images_.size(), preimages_.size());
}

Mapping MoveScorer::mapping() const {
  Mapping pairs;
  pairs.reserve(size_);
  for (Vertex a = 0; a < images_.size(); ++a) {
    for (const Vertex x : images_[a]) pairs.push_back({a, x});
  }
  if (!one_to_one()) std::sort(pairs.begin(), pairs.end());
  return pairs;
}

}  // namespace graphmatch::internal
